package dev.fissure.benchmarks.explore;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import java.nio.file.Path;
import java.util.Map;

/** A headless browser: the one that {@code CHROMIUM} names, or else Debian's. */
final class Chromium implements AutoCloseable {
    private final Playwright playwright =
            Playwright.create(new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
    private final Browser browser = playwright
            .chromium()
            .launch(new BrowserType.LaunchOptions()
                    .setExecutablePath(Path.of(System.getenv().getOrDefault("CHROMIUM", "/usr/bin/chromium"))));

    Page newPage() {
        return browser.newPage(new Browser.NewPageOptions().setViewportSize(1440, 900));
    }

    static void awaitCharts(Page page) {
        page.locator("body[data-status=ready]").waitFor();
    }

    @Override
    public void close() {
        playwright.close();
    }
}
