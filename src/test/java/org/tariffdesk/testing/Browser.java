package org.tariffdesk.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.support.ui.Select;
import org.openqa.selenium.support.ui.WebDriverWait;
import org.tariffdesk.server.Server;

/** Headless Chromium, driven as a person would: by labels and by the words on links and buttons. */
public final class Browser implements AutoCloseable {
    private static final int PHONE = 390;

    private final ChromeDriver driver;
    private final WebDriverWait patience;
    private URI address;

    public Browser(Server server) {
        ChromeOptions options = new ChromeOptions()
                .setBinary(Needs.program("chromium").toFile())
                .addArguments(
                        "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--window-size=1280,2400")
                .addArguments("--disable-background-networking", "--disable-component-update", "--disable-sync");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        java.util.logging.Logger.getLogger("org.openqa.selenium").setLevel(java.util.logging.Level.SEVERE);
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(Needs.program("chromedriver").toFile())
                        .build(),
                options);
        patience = new WebDriverWait(driver, Duration.ofMinutes(2), Duration.ofMillis(50));
        patience.ignoring(StaleElementReferenceException.class);
        use(server);
    }

    /** After a restart, which changes the port. */
    public Browser use(Server server) {
        address = server.address();
        return this;
    }

    public Browser signIn(String name) {
        open("/sign-in");
        driver.manage().deleteAllCookies();
        return open("/sign-in")
                .fill("Name", name)
                .fill("Password", Servers.PASSWORD)
                .click("Sign in");
    }

    public Browser open(String path) {
        driver.get(address.resolve(path).toString());
        return this;
    }

    /** Types in a box, picks from a list by the start of an option, or chooses a file by its path. */
    public Browser fill(String label, String value) {
        WebElement control = control(label);
        if (control.getTagName().equals("select")) {
            new Select(control)
                    .getOptions().stream()
                            .filter(option -> option.getText().startsWith(value))
                            .findFirst()
                            .orElseThrow()
                            .click();
        } else if ("date".equals(control.getDomAttribute("type"))) {
            // The keys that a date box expects depend on the machine's locale.
            driver.executeScript("arguments[0].value = arguments[1]", control, value);
        } else {
            control.clear();
            control.sendKeys(value);
        }
        return this;
    }

    /** As from the clipboard, since a tab that is typed leaves the box. */
    public Browser paste(String label, String text) {
        driver.executeScript("""
                const clipboardData = new DataTransfer();
                clipboardData.setData('text/plain', arguments[1]);
                if (arguments[0].dispatchEvent(new ClipboardEvent('paste', {clipboardData, cancelable: true}))) {
                  arguments[0].value = arguments[1];
                }""", control(label), text);
        return this;
    }

    public String value(String label) {
        return control(label).getDomProperty("value");
    }

    /** The error and the hint beside a field. */
    public String beside(String label) {
        return driver.findElement(By.id(control(label).getDomAttribute("aria-describedby")))
                .getText();
    }

    public Browser tick(String words) {
        driver.findElement(By.xpath("//label[contains(normalize-space(), \"" + words + "\")]/input"))
                .click();
        return this;
    }

    /** Ticks or clears a box in the group that has that legend. */
    public Browser tick(String legend, String... boxes) {
        for (String box : boxes) {
            driver.findElement(By.xpath(
                            "//fieldset[legend = \"" + legend + "\"]/label[normalize-space() = \"" + box + "\"]/input"))
                    .click();
        }
        return this;
    }

    /** Follows the link of the first list item that holds all of the words, folded away or not. */
    public Browser follow(String... words) {
        String holding =
                Stream.of(words).map(word -> "[contains(., \"" + word + "\")]").collect(joining());
        return open(driver.findElement(By.xpath("//li" + holding + "//a")).getDomAttribute("href"));
    }

    /** Waits for a choice to appear, and takes it with the space bar. */
    public Browser choose(String words) {
        patience.until(page -> {
            WebElement choice =
                    page.findElement(By.xpath("//label[contains(normalize-space(), \"" + words + "\")]/input"));
            choice.sendKeys(" ");
            return choice.isSelected();
        });
        return this;
    }

    /** Gives the first such element the focus, and then presses the keys in turn. */
    public Browser press(String selector, Keys... keys) {
        driver.executeScript("document.querySelector(arguments[0]).focus()", selector);
        new Actions(driver).sendKeys(keys).perform();
        return this;
    }

    public Browser unfold(String words) {
        driver.findElement(By.xpath("//summary[contains(normalize-space(), \"" + words + "\")]"))
                .click();
        return this;
    }

    /** Presses a link or a button, and waits for the next page. */
    public Browser click(String words) {
        String match = "[not(@aria-hidden)][normalize-space() = \"%1$s\" or @aria-label = \"%1$s\"]".formatted(words);
        WebElement target = patience.until(page -> page.findElement(By.xpath("//a" + match + " | //button" + match)));
        driver.executeScript("window.left = true");
        target.click();
        patience.until(page -> driver.executeScript("return !window.left && document.readyState === 'complete'"));
        return this;
    }

    public String path() {
        return URI.create(driver.getCurrentUrl()).getPath();
    }

    public String text(String selector) {
        return patience.until(page -> page.findElement(By.cssSelector(selector)).getText());
    }

    public List<String> texts(String selector) {
        return driver.findElements(By.cssSelector(selector)).stream()
                .map(WebElement::getText)
                .toList();
    }

    /** Lays pages out for a window of that size from now on. */
    public Browser window(int width, int height) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
        return this;
    }

    /** A length in whole pixels, from a script's expression. */
    public long pixels(String expression) {
        return (Long) driver.executeScript("return Math.round(" + expression + ")");
    }

    public long status() {
        return (Long) driver.executeScript("return performance.getEntriesByType('navigation')[0].responseStatus");
    }

    /** What axe-core finds with every fold open, and whether the page is wider than a phone. */
    public List<String> accessibilityFaults() {
        try (InputStream axe = Browser.class.getResourceAsStream("/axe.min.js")) {
            driver.executeScript(new String(axe.readAllBytes(), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String found = (String) driver.executeAsyncScript("""
   document.querySelectorAll('details').forEach(fold => fold.open = true);
   axe.run({resultTypes: ['violations']}).then(result =>
       arguments[0](result.violations.map(one => one.id + ' ' + one.nodes[0].target).join('\\n')));""");
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", PHONE, "height", 800, "deviceScaleFactor", 1, "mobile", false));
        long width = (Long) driver.executeScript("return document.documentElement.scrollWidth");
        driver.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
        return Stream.concat(found.lines(), width > PHONE ? Stream.of(width + " px wide") : Stream.empty())
                .toList();
    }

    @Override
    public void close() {
        driver.quit();
    }

    /** The last with that label, which in a list of items is the newest. */
    private WebElement control(String label) {
        WebElement found = driver.findElement(By.xpath("(//label[normalize-space() = \"" + label + "\"])[last()]"));
        return driver.findElement(By.id(found.getDomAttribute("for")));
    }
}
