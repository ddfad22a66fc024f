package dev.fissure.internal.lab.report;

/** Writes elements. Every text and attribute value is escaped, so only {@link #trusted} can add markup. */
final class Html {
    private final StringBuilder page = new StringBuilder();

    /** Writes an element around whatever {@code children} writes. Attributes are names and values in turn. */
    void element(String tag, Runnable children, String... attributes) {
        page.append('<').append(tag);
        for (int at = 0; at < attributes.length; at += 2) {
            page.append(' ').append(attributes[at]).append("=\"");
            text(attributes[at + 1]);
            page.append('"');
        }
        page.append('>');
        children.run();
        page.append("</").append(tag).append(">\n");
    }

    void element(String tag, String text, String... attributes) {
        element(tag, () -> text(text), attributes);
    }

    void text(String text) {
        for (int at = 0; at < text.length(); at++) {
            char character = text.charAt(at);
            switch (character) {
                case '&' -> page.append("&amp;");
                case '<' -> page.append("&lt;");
                case '>' -> page.append("&gt;");
                case '"' -> page.append("&quot;");
                default -> page.append(character);
            }
        }
    }

    /** Writes markup, style or script of our own. */
    void trusted(String markup) {
        page.append(markup);
    }

    @Override
    public String toString() {
        return page.toString();
    }
}
