package dev.fissure.internal.explore.question;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A JSON object from the browser. Each accessor throws {@link BadQuestion} unless its member has the right type. */
public final class Message {
    private final JsonObject members;

    private Message(JsonElement element) {
        if (!(element instanceof JsonObject object)) {
            throw new BadQuestion("The request must be made of JSON objects.");
        }
        members = object;
    }

    public static Message parse(String json) {
        try {
            return new Message(JsonParser.parseString(json));
        } catch (JsonParseException _) {
            throw new BadQuestion("The request is not JSON.");
        }
    }

    boolean has(String name) {
        return members.has(name) && !members.get(name).isJsonNull();
    }

    public String text(String name) {
        if (members.get(name) instanceof JsonPrimitive value) {
            return value.getAsString();
        }
        throw wrong(name, "text");
    }

    double number(String name) {
        if (members.get(name) instanceof JsonPrimitive value
                && value.isNumber()
                && Double.isFinite(value.getAsDouble())) {
            return value.getAsDouble();
        }
        throw wrong(name, "a number");
    }

    public int integer(String name, int least, int greatest) {
        double value = number(name);
        if (value < least || value > greatest || value != Math.rint(value)) {
            throw wrong(name, "a whole number from " + least + " to " + greatest);
        }
        return (int) value;
    }

    Message object(String name) {
        if (members.get(name) instanceof JsonObject object) {
            return new Message(object);
        }
        throw wrong(name, "an object");
    }

    public List<Message> objects(String name) {
        return list(name).stream().map(Message::new).toList();
    }

    List<@Nullable String> texts(String name) {
        List<@Nullable String> texts = new ArrayList<>();
        for (JsonElement element : list(name)) {
            if (!element.isJsonNull() && !element.isJsonPrimitive()) {
                throw wrong(name, "a list of texts");
            }
            texts.add(element.isJsonNull() ? null : element.getAsString());
        }
        return texts;
    }

    private List<JsonElement> list(String name) {
        if (!has(name) || !members.get(name).isJsonArray()) {
            throw wrong(name, "a list");
        }
        return members.getAsJsonArray(name).asList();
    }

    private static BadQuestion wrong(String name, String expected) {
        return new BadQuestion("In the request, '" + name + "' must be " + expected + ".");
    }
}
