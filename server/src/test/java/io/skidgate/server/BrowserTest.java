package io.skidgate.server;

import static io.skidgate.server.Bench.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.skidgate.input.Row;
import io.skidgate.input.Table;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

class BrowserTest {
  private static final String MARKUP = "<img src=x onerror=alert(1)>";
  @TempDir Path folder;
  private ChromeDriver browser;

  @BeforeEach
  void open() {
    var options =
        new ChromeOptions()
            .setBinary(Programs.need("chromium"))
            .addArguments(
                "--headless",
                "--window-size=1024,600",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setExperimentalOption(
        "prefs",
        Map.of(
            "download.default_directory",
            folder.toString(),
            "credentials_enable_service",
            false,
            "profile.password_manager_leak_detection",
            false));
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(new File(Programs.need("chromedriver")))
                .build(),
            options);
    browser.manage().timeouts().implicitlyWait(Duration.ofSeconds(20));
  }

  @AfterEach
  void close() {
    if (browser != null) {
      browser.quit();
    }
  }

  private org.openqa.selenium.WebElement find(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }

  private void awaitText(String selector, String text) {
    soon().ignoreExceptions().until(() -> find(selector).getText().contains(text));
  }

  @Test
  void anEngineersRound() throws Exception {
    try (var bench =
        new Bench(
            folder,
            Bench.starter().replace("Well 1", "'" + MARKUP + "'"),
            "anonymous: none",
            "{bias: 0, noise: 0, swing: 0, lines: {L1: {oilRate: 50, waterRate: 50}}}")) {
      browser.get(bench.console());
      find("[name=username]").sendKeys("Engineer\t" + Bench.PASSWORD + "\n");
      String net = "[data-copy='ns=3;s=Lines.L1.NetMassRate']";
      awaitText(net, "43.0 ± 1.1 t/h");
      assertThat(find("#wells").getText()).contains(MARKUP);
      bench.simulator.set("Lines.L1", "oilRate", 4);
      awaitText(net, "3.44 ±");

      find("nav a[href='/alarms']").click();
      find("[id='Meters.FT-101.Alarms.waterCut-high'] [name=Comment]").sendKeys(MARKUP + "\n");
      awaitText("#alarms", "Engineer: " + MARKUP);

      bench.skew.set(Duration.ofDays(1));
      soon().until(() -> !bench.tagValue("Lines.L1.PreviousDay.NetMass").quality().isBad());
      find("nav a[href='/laboratory']").click();
      find("#WaterByCombinedMethod summary").click();
      find("#WaterByCombinedMethod [name=waterMasses]").sendKeys("50.2; 50.4\t49.8; 49.6\t0; 0\n");
      awaitText(".notice", "50.3 ± 2.2395 %");
      find("#upload summary").click();
      find("#upload [type=file]")
          .sendKeys(
              Files.writeString(
                      folder.resolve("lab.csv"),
                      "Target;Input;Value;Period;Sample id\nL1;waterMassFraction;60,5;PreviousDay;"
                          + MARKUP
                          + "\nL7;oilDensity;850;;\n")
                  .toString());
      find("#upload button").click();
      awaitText(".notice", "Results entered: 1\nrow 3, column 1");

      find("nav a[href='/records']").click();
      awaitText("main table", MARKUP);
      browser.findElement(By.linkText("CSV")).click();
      awaitReport("csv");
      browser.findElement(By.linkText("XLSX")).click();
      awaitReport("xlsx");
      browser.findElement(By.linkText("HTML")).click();
      awaitText("body", "Estimated share");
      assertThat(find(".signatures span").getCssValue("border-top-style"))
          .as("the policy allows the report's style")
          .isEqualTo("solid");
      assertThat(browser.executeScript("return document.images.length")).isEqualTo(0L);

      browser.get(bench.console());
      bench.gateway.close();
      soon().until(() -> find("#lost").isDisplayed());
    }
  }

  private void awaitReport(String format) {
    soon()
        .ignoreExceptions()
        .untilAsserted(
            () -> {
              try (Stream<Path> files = Files.list(folder)) {
                assertThat(files)
                    .anyMatch(
                        file ->
                            file.getFileName()
                                    .toString()
                                    .matches("Lines-L1-Day-\\d+-r[1-9]\\." + format)
                                && hasTheResult(file));
              }
            });
  }

  private static boolean hasTheResult(Path report) {
    try (Table table = Table.open(report, List.of("quantity"))) {
      for (Row row = table.next(); row != null; row = table.next()) {
        if (row.text(table.column("quantity")).equals("Averages.waterMassFraction")) {
          return Math.abs(row.number(table.column("value")) - 60.5) < 1e-9;
        }
      }
      return false;
    }
  }
}
