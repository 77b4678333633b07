package org.vnlab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.vnlab.runner.io.Table;

/** Explores a report in Chromium. */
@EnabledIf(value = "hasChromium", disabledReason = "needs chromium and chromedriver on the PATH")
class BrowserTest {
  /** A label that HTML, LaTeX, a shell or the command line could each take for something else. */
  private static final String LABEL = "-<img src=x> it's  $(echo \"&amp;\") $x$";

  /** Selenium warns that it has no classes for this Chromium's tools, which no test needs. */
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

  private static ChromeDriver browser;
  private static Path out;
  private static Path page;

  static boolean hasChromium() {
    return SearchPath.find("chromium").isPresent() && SearchPath.find("chromedriver").isPresent();
  }

  @BeforeAll
  static void runAndStartTheBrowser(@TempDir Path folder) throws IOException {
    out = folder.resolve("my run's $HOME");
    String config =
        """
        samples: 4
        repeats: 2
        network: {type: fully-connected, reactions: [8, 12, 100], n: 4}
        solvers: [lp, {type: minover, max-steps: 20, label: '%s'}]
        figures: [{x: reactions, y: rho, series: solver}]
        """;
    Path file = new Bench(folder).config(config.formatted(LABEL.replace("'", "''")));
    Cli.run("run", file, "--out", out).exits(0);
    // Away from its folder, the page must have all that it needs.
    page = Files.copy(out.resolve("report.html"), folder.resolve("alone.html"));

    SELENIUM.setLevel(Level.SEVERE);
    ChromeOptions options =
        new ChromeOptions().setBinary(SearchPath.find("chromium").orElseThrow());
    options.addArguments("--headless", "--disable-gpu", "--disable-quic", "--no-first-run");
    options.addArguments("--disable-background-networking", "--disable-component-update");
    options.addArguments("--disable-sync", "--window-size=1300,900");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    File driver = SearchPath.find("chromedriver").orElseThrow();
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(driver).build(), options);
  }

  @AfterAll
  static void quit() {
    if (browser != null) {
      browser.quit();
    }
  }

  @BeforeEach
  void open() {
    browser.get(page.toUri().toString());
  }

  @AfterEach
  void nothingFailedToLoadOrRunAndTextStayedText() {
    assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
    assertThat(all("img")).isEmpty();
  }

  private static List<WebElement> all(String selector) {
    return browser.findElements(By.cssSelector(selector));
  }

  private static void point(WebElement at) {
    browser.executeScript("arguments[0].scrollIntoView({block: 'center'})", at);
    new Actions(browser, Duration.ZERO).moveToElement(at).perform();
  }

  /**
   * Returns the first marker of a series of the first figure; the error bars lie one level lower.
   */
  private static WebElement marker(int series) {
    WebElement picture = all(".panels svg").get(0);
    return picture
        .findElements(By.cssSelector("[data-marks] > g > path:first-of-type"))
        .get(series);
  }

  private static List<String> valuesShown() {
    return all(".values").get(0).getText().lines().toList();
  }

  @Test
  void pointingAtAMarkShowsItsValues() throws IOException {
    assertThat(valuesShown()).isEmpty();
    point(marker(1));
    Table.Row row = Bench.table(out, "summary").get(1);
    List<String> shown = valuesShown();
    assertThat(shown).hasSize(3).startsWith(LABEL, "N = 8");
    String[] numbers = shown.get(2).replace("ρ* = ", "").split(" ± ");
    assertThat(Double.parseDouble(numbers[0])).isCloseTo(row.number("rho_mean"), within(1e-6));
    assertThat(Double.parseDouble(numbers[1]) / row.number("rho_se")).isCloseTo(1, within(0.05));
    point(all("h1").get(0));
    assertThat(valuesShown()).isEmpty();
  }

  @Test
  void aClickOnTheLegendHidesItsCurveAloneAndAnotherBringsItBack() {
    WebElement entry = all(".legend button").get(1);
    assertThat(entry.getDomProperty("textContent")).isEqualTo(LABEL);
    entry.click();
    assertThat(List.of(marker(0).isDisplayed(), marker(1).isDisplayed()))
        .containsExactly(true, false);
    // The same variant in the figures of the comparison stays.
    assertThat(all("[data-keys].hidden")).hasSize(2);
    entry.click();
    assertThat(marker(1).isDisplayed()).isTrue();
  }

  @Test
  void aTableSortsByNumberEitherWay() {
    WebElement table = browser.findElement(By.xpath("//h2[.='Summary']/following::table"));
    By sizes = By.cssSelector("td:first-child");
    WebElement heading = table.findElement(By.cssSelector("th button"));
    heading.click();
    heading.click();
    assertThat(table.findElements(sizes))
        .extracting(WebElement::getText)
        .containsExactly("100", "100", "12", "12", "8", "8");
    heading.click();
    assertThat(table.findElements(sizes))
        .extracting(WebElement::getText)
        .containsExactly("8", "8", "12", "12", "100", "100");
  }

  @Test
  void theCopiedCommandOfTheWorstRowRepeatsIt() throws Exception {
    browser.executeCdpCommand(
        "Browser.grantPermissions",
        Map.of("permissions", List.of("clipboardReadWrite", "clipboardSanitizedWrite")));
    WebElement button = all("details:nth-of-type(2) .copy").get(0);
    point(button);
    button.click();
    Object command =
        browser.executeAsyncScript("navigator.clipboard.readText().then(arguments[0])");
    Process shell =
        new ProcessBuilder("sh", "-c", "vnlab() { printf '%s\\n' \"$@\"; }; " + command).start();
    List<String> words =
        new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8).lines().toList();

    Table.Row worst =
        Bench.table(out, "results").stream()
            .max(Comparator.comparingDouble(row -> row.number("gap")))
            .orElseThrow();
    assertThat(words)
        .startsWith(
            "rerun", out.toString(), "--instance", worst.text("instance"), "--solver=" + LABEL);
    String answer =
        Cli.run(Stream.concat(words.stream(), Stream.of("--json")).toArray()).exits(0).out();
    assertThat(new ObjectMapper().readTree(answer).get("rho").asDouble())
        .isEqualTo(worst.number("rho"));
  }

  @Test
  void withoutScriptsItHasItsFiguresTablesAndCommandsAndNoDeadButton() {
    browser.executeCdpCommand("Emulation.setScriptExecutionDisabled", Map.of("value", true));
    try {
      open();
      assertThat(all("button")).isEmpty();
      assertThat(all("main").get(0).getText())
          .contains(LABEL.replace("  ", " "), "vnlab rerun", " ± ");
      assertThat(marker(1).getSize().getWidth()).isPositive();
    } finally {
      browser.executeCdpCommand("Emulation.setScriptExecutionDisabled", Map.of("value", false));
    }
  }
}
