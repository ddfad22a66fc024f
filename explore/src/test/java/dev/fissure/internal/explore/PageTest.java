package dev.fissure.internal.explore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Download;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.options.BoundingBox;
import dev.fissure.internal.sql.DatabaseControl;
import dev.fissure.io.ReadOptions;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Works the page in Chromium, and checks what it shows against SQL. */
class PageTest {
    private static final int ROWS = 300_000;
    private static Playwright playwright;
    private static Browser browser;
    private static Served served;

    private Tab tab;

    @BeforeAll
    static void start() throws Exception {
        // A browser that is named must be there, so that CI cannot skip these tests.
        Optional<Path> chromium = Optional.ofNullable(System.getenv("CHROMIUM"))
                .map(Path::of)
                .or(() -> Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                        .flatMap(folder -> Stream.of("chromium", "chromium-browser", "google-chrome")
                                .map(name -> Path.of(folder, name)))
                        .filter(Files::isExecutable)
                        .findFirst());
        if (chromium.isPresent()) {
            served = new Served(ROWS);
            playwright = Playwright.create(
                    new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
            browser = playwright.chromium().launch(new BrowserType.LaunchOptions().setExecutablePath(chromium.get()));
        }
    }

    @AfterAll
    static void stop() throws Exception {
        if (playwright != null) {
            playwright.close();
            served.close();
        }
    }

    @BeforeEach
    void open() {
        assumeTrue(browser != null, "Chromium is not on the PATH, and CHROMIUM is not set.");
        tab = new Tab(browser, served.server.url());
    }

    @AfterEach
    void close() {
        if (tab != null) {
            tab.close();
        }
    }

    @Test
    void aBrushFiltersTheOtherChartsWhileTheMouseIsDown() throws SQLException {
        assertThat(tab.count()).isEqualTo("" + ROWS);
        tab.drag(tab.card("n").locator("svg"), 0.3, 0.6);
        String selected = count(tab.bounds("n"));
        assertThat(tab.count()).isEqualTo(selected).isNotIn("0", "" + ROWS);
        assertThat(tab.last("histogram1", "d3.sum(answer.counts)")).isEqualTo(selected);
        assertThat(tab.last("density", "d3.sum(answer.counts)")).isEqualTo(selected);
        assertThat(tab.last("histogram0", "d3.sum(answer.counts)")).isEqualTo("" + ROWS);
        assertThat(tab.card("ok").locator(".number").first().textContent().replace(",", ""))
                .isEqualTo(count("ok AND " + tab.bounds("n")));
        tab.page.mouse().up();

        tab.drag(tab.card("day").locator("svg"), 0.7, 0.2);
        tab.page.mouse().up();
        assertThat(tab.count())
                .isEqualTo(count(tab.bounds("n") + " AND " + tab.bounds("day")))
                .isNotEqualTo("0");
    }

    @Test
    void aClickPicksTheRowsThatABarCounts() throws SQLException {
        tab.card("lat").locator("svg").hover();
        tab.settle();
        String hovered = tab.card("lat").locator(".note").textContent().replace(",", "");
        tab.card("lat").locator("svg").click();
        assertThat(hovered).startsWith(tab.count() + " rows");
        assertThat(tab.count()).isEqualTo(count(tab.bounds("lat")));
    }

    @Test
    void namesAndValuesStayText() throws SQLException {
        Locator bars = tab.card(Served.LABEL).locator(".list button");
        assertThat(bars.locator(".label").allTextContents())
                .containsExactlyInAnyOrder(Served.MARKUP, Served.QUOTES, Served.FORMULA, "empty", "NULL");
        for (String label : List.of(Served.MARKUP, Served.QUOTES, "NULL")) {
            bars.getByText(label).click();
        }
        assertThat(tab.count()).isEqualTo(count(Served.LABEL_SQL + " IS NULL OR length(" + Served.LABEL_SQL + ") > 4"));
        assertThat(tab.page.title()).startsWith(Served.TABLE);
        assertThat(tab.page.locator("th").allTextContents()).contains(Served.LABEL);
        assertThat(tab.page.locator("td").allTextContents()).contains(Served.MARKUP);
        assertThat(tab.page.locator("main img, h1 b, h2 i, th i").count()).isZero();

        tab.page.click("#copy");
        tab.page.locator("#copy:not([aria-busy])").waitFor();
        String copied = (String) tab.page.evaluate("navigator.clipboard.readText()");
        assertThat(served.first("SELECT count(*) FROM (" + copied + ")")).isEqualTo(tab.count());
    }

    @Test
    void typedBoundsAZoomAndASortOutliveAReload() throws SQLException {
        tab.card("n").locator(".low").fill("100");
        tab.card("n").locator(".high").fill("139.5");
        tab.card("n").locator(".zoom").click();
        tab.card("day").locator(".low").fill("2023-01-01");
        tab.card("lon").locator(".remove").click();
        tab.page.locator("th button").nth(1).dblclick();
        String condition = "n >= 100 AND n < 140 AND day >= DATE '2023-01-01'";
        for (int load = 0; load < 2; load++) {
            assertThat(tab.count()).isEqualTo(count(condition));
            assertThat(tab.last("histogram0", "[answer.start, answer.step, answer.counts.length]"))
                    .isEqualTo("100,1,40");
            assertThat(tab.page.locator("td").nth(1).textContent()).isEqualTo(served.select("max(lat)", condition));
            assertThat(tab.card("lon").count()).isZero();
            tab.page.reload();
        }
        tab.settle();
        tab.page.selectOption("#add", "lon");
        assertThat(tab.last("histogram2", "d3.sum(answer.counts)")).isEqualTo(count(condition));
    }

    @Test
    void theMapPansZoomsSelectsAndShowsItsPieces() throws SQLException {
        Locator map = tab.page.locator(".map svg");
        assertThat(tab.page.locator(".map option:checked").allTextContents()).containsExactly("lon", "lat");
        tab.page.click(".map .pieces");
        map.hover();
        tab.page.mouse().wheel(0, -800);
        tab.page.waitForCondition(() -> tab.page.url().contains("view"));
        double west = Double.parseDouble(tab.last("density", "answer.x.start"));
        tab.drag(map, 0.6, 0.4);
        tab.page.mouse().up();
        assertThat(Double.parseDouble(tab.last("density", "answer.x.start"))).isGreaterThan(west);
        String view = tab.last(
                "density",
                "[['lon', answer.x], ['lat', answer.y]].map(([name, {start, step, count}]) => `${name} >= ${start} AND ${name} < ${start + step * count}`).join(' AND ')");
        assertThat(tab.last("density", "d3.sum(answer.counts)")).isEqualTo(count(view));

        tab.page.keyboard().down("Shift");
        tab.drag(map, 0.3, 0.7);
        tab.page.mouse().up();
        tab.page.keyboard().up("Shift");
        assertThat(tab.count())
                .isEqualTo(count(tab.bounds("lon") + " AND " + tab.bounds("lat")))
                .isNotEqualTo("0");
        assertThat(tab.last("density", "d3.sum(answer.counts)")).isEqualTo(count(view));
        assertThat(tab.page.textContent(".map .note")).endsWith("pieces drawn");
    }

    @Test
    void anAxisOfDatesNamesNoHours() {
        zoom("day", "2023-01-03", "2023-01-04");
        assertThat(tab.card("day").locator(".axis.x text").allTextContents()).containsExactly("Jan 3", "Jan 4");
    }

    @Test
    void aZoomedBrushCanBeNarrowedByADragOrAClick() throws SQLException {
        Locator chart = tab.card("n").locator("svg");
        zoom("n", "100", "500");
        tab.drag(chart, 0.4, 0.6);
        tab.page.mouse().up();
        assertThat(tab.count()).isEqualTo(count(tab.bounds("n"))).isNotEqualTo(count("n >= 100 AND n < 500"));

        zoom("n", "100", "101");
        chart.click();
        assertThat(tab.count()).isEqualTo(count("n = 100"));
    }

    @Test
    void aZoomReachesRowsOffTheAxis() throws SQLException {
        zoom("n", "100", "200");
        zoom("n", "700", "740");
        assertThat(tab.last("histogram0", "[answer.start, d3.sum(answer.counts)]"))
                .isEqualTo("700," + count("n >= 700 AND n < 740"));
    }

    @Test
    void theFigureUnderTheMouseIsThatOfTheBarThatAClickPicks() {
        Locator card = tab.card("lat");
        BoundingBox plot = card.locator("svg").boundingBox();
        // These pixels span more than a bar, so one has an edge in it.
        for (int pixel = 100; pixel < 107; pixel++) {
            tab.page.mouse().move(Math.floor(plot.x) + pixel + 0.95, plot.y + 50);
            tab.settle();
            String hovered = card.locator(".note").textContent().replace(",", "");
            tab.page.mouse().down();
            tab.page.mouse().up();
            assertThat(hovered).startsWith(tab.count() + " rows");
            card.locator("svg").press("Escape");
        }
    }

    @Test
    void noLabelOfAnAxisIsCut() {
        openWith(
                "{'charts':[1],'zooms':{'1':[-51.50048828125,-51.5]},'map':{'x':2,'y':1,'view':[[-120.1252,-120.125],[-51.5005,-51.5]]}}");
        assertThat(tab.page.locator(".map .axis.y text").allTextContents()).contains("−51.5002");
        assertThat(tab.page.locator(".plot .axis text").evaluateAll("""
                labels => labels.filter(label => {
                  const [own, plot] = [label, label.ownerSVGElement].map(element => element.getBoundingClientRect());
                  return own.left < plot.left || own.right > plot.right;
                }).map(label => label.textContent)
                """)).isEqualTo(List.of());
    }

    @Test
    void anAxisOfTimesHasA24HourClock() {
        assertThat(tab.page.evaluate("""
                import('./axis.js').then(({labelsOf}) =>
                  [...labelsOf({kind: 'TIMESTAMP'}, d3.scaleLinear([86280, 86460], [0, 180]), 60).values()])
                """)).isEqualTo(List.of("23:58", "23:59", "Jan 2", "00:01"));
    }

    @Test
    void theLastBinOfTheYear9999KeepsItsBounds() throws SQLException {
        openWith("{'charts':[4],'zooms':{'4':[253402214400,253402300800]}}");
        Locator day = tab.card("day");
        day.locator("svg").click();
        assertThat(day.locator(".axis.x text").allTextContents()).containsExactly("Dec 31", "10000");
        day.locator(".low").fill("2023-01-01");
        assertThat(tab.count()).isEqualTo(count("day >= DATE '2023-01-01'"));
    }

    @Test
    void aValueOfSeveralLinesStaysWithinItsBar() {
        Locator label = tab.card("ok").locator(".label").first();
        double height = label.boundingBox().height;
        label.evaluate("label => { label.textContent = 'two\\nlines'; }");
        assertThat(label.boundingBox().height).isEqualTo(height);
    }

    @Test
    void pickedValuesBeyondTheEighthBarStayInSight() {
        openWith("{'charts':[3],'filters':{'3':{'values':['a','b','c','d','e']}}}");
        Locator list = tab.card(Served.LABEL).locator(".list");
        assertThat(list.locator("button").count()).isEqualTo(10);
        assertThat(list.evaluate("list => list.scrollHeight - list.clientHeight"))
                .isEqualTo(0);
    }

    @Test
    void theKeyboardBrushes() throws SQLException {
        Locator chart = tab.card("n").locator("svg");
        for (String key : List.of("ArrowRight", "ArrowRight", "Shift+ArrowRight")) {
            chart.press(key);
        }
        assertThat(tab.count()).isEqualTo(count("n >= 20 AND n < 140"));
        chart.press("Escape");
        tab.card("ok").locator(".list button").last().press("Enter");
        assertThat(tab.count()).isEqualTo(count("NOT ok"));
    }

    @Test
    void downloadsHoldTheSelection(@TempDir Path folder) throws Exception {
        tab.card("n").locator(".high").fill("10");
        String sum = served.select("sum(n) || ' ' || count(*)", "n < 10");
        for (String format : List.of("csv", "parquet")) {
            Download download = tab.page.waitForDownload(() -> tab.page.click("#" + format));
            assertThat(download.suggestedFilename()).endsWith("-selection." + format);
            Path file = folder.resolve("rows." + format);
            download.saveAs(file);
            served.connection
                    .unwrap(DatabaseControl.class)
                    .open(format + "_rows", file.toString(), ReadOptions.defaults());
            assertThat(served.first("SELECT sum(n) || ' ' || count(*) FROM " + format + "_rows"))
                    .isEqualTo(sum);
            assertThat(served.first("SELECT max(" + Served.LABEL_SQL + ") FROM " + format + "_rows WHERE contains("
                            + Served.LABEL_SQL + ", '1+2')"))
                    .isEqualTo((format.equals("csv") ? "'" : "") + Served.FORMULA);
        }
    }

    @Test
    void saysWhenTheServerIsGoneAndRecovers() throws SQLException {
        tab.page.route("**/ask", Route::abort);
        tab.card("n").locator(".high").fill("10");
        tab.page.locator("body[data-status=failed]").waitFor();
        assertThat(tab.page.textContent("#status")).isEqualTo("Out of date");
        assertThat(tab.page.innerText("#error")).contains("The server does not answer");
        tab.page.unroute("**/ask");
        tab.page.click("#error button");
        assertThat(tab.count()).isEqualTo(count("n < 10"));
    }

    private static String count(String condition) throws SQLException {
        return served.select("count(*)", condition);
    }

    private void zoom(String column, String low, String high) {
        tab.card(column).locator(".low").fill(low);
        tab.card(column).locator(".high").fill(high);
        tab.card(column).locator(".zoom").click();
        tab.settle();
    }

    private void openWith(String state) {
        tab.page.evaluate("state => { location.hash = encodeURIComponent(state); }", state.replace('\'', '"'));
        tab.page.reload();
        tab.settle();
    }
}
