package dev.fissure.internal.explore;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Mouse;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;

/** The page in a browser, as its user works it. Closing it fails if a script threw, or if anything came from elsewhere. */
final class Tab implements AutoCloseable {
    final Page page;
    private final List<String> faults = new ArrayList<>();

    Tab(Browser browser, URI url) {
        page = browser.newContext(new Browser.NewContextOptions()
                        .setViewportSize(1440, 1000)
                        .setTimezoneId("Asia/Tokyo")
                        .setPermissions(List.of("clipboard-read", "clipboard-write")))
                .newPage();
        page.onPageError(faults::add);
        page.onRequest(request -> {
            if (!request.url().startsWith(url.toString())) {
                faults.add("It fetched " + request.url());
            }
        });
        page.addInitScript(
                "addEventListener('fissure:answered', ({detail}) => detail.questions.forEach((question, at) => { window['last ' + question.kind + (question.column ?? '')] = detail.answers[at].answer; }))");
        page.navigate(url.toString());
        settle();
    }

    /** Waits until the page has drawn a frame and says that it is up to date. */
    void settle() {
        page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))");
        page.locator("body[data-status=ready]").waitFor();
    }

    Locator card(String column) {
        return page.locator(".card")
                .filter(new Locator.FilterOptions()
                        .setHas(page.getByTitle(column, new Page.GetByTitleOptions().setExact(true))));
    }

    String count() {
        settle();
        return page.textContent("#count").replace(",", "");
    }

    /** Returns the condition that a histogram's two fields show. */
    String bounds(String column) {
        return column + " >= '" + card(column).locator(".low").inputValue() + "' AND " + column + " < '"
                + card(column).locator(".high").inputValue() + "'";
    }

    /** Evaluates an expression over the last {@code answer} to a kind of question, such as {@code histogram0}. */
    String last(String kind, String expression) {
        settle();
        return (String) page.evaluate(
                "kind => { const answer = window['last ' + kind]; return String(" + expression + "); }", kind);
    }

    /** Presses the mouse at one share of a plot's width and height, and moves it to another. The button stays down. */
    void drag(Locator plot, double from, double to) {
        BoundingBox box = plot.boundingBox();
        page.mouse().move(box.x + box.width * from, box.y + box.height * from);
        page.mouse().down();
        page.mouse().move(box.x + box.width * to, box.y + box.height * to, new Mouse.MoveOptions().setSteps(5));
    }

    @Override
    public void close() {
        page.context().close();
        assertThat(faults).isEmpty();
    }
}
