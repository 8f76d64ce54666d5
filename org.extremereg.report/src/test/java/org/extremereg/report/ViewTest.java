package org.extremereg.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.extremereg.report.Examples.numbers;
import static org.extremereg.report.Examples.options;
import static org.extremereg.report.Examples.texts;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.TimeZone;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.timeseries.TimeSeriesLearner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ViewTest {
  private static final int FIRST_COLOUR = 0xff0072b2;

  @ParameterizedTest
  @EnumSource
  void aSavedViewGivesTheSamePageAndImage(Examples example) throws IOException {
    View view = example.get().report();
    View reopened = View.fromJson(view.toJson());
    byte[] png = reopened.png(900, 560);
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));

    assertThat(reopened.html()).isEqualTo(view.html());
    assertThat(view.html().chars().max().orElseThrow()).isLessThan(127);
    assertThat(png).isEqualTo(view.png(900, 560));
    assertThat(new int[] {image.getWidth(), image.getHeight()}).containsExactly(900, 560);
    assertThat(image.getRGB(0, 0, 900, 560, null, 0, 900)).contains(FIRST_COLOUR);
  }

  @ParameterizedTest
  @EnumSource
  void aReportNeedsNoData(Examples example) {
    View view = Views.report(example.get().model());

    assertThat(Examples.first(view).panels()).isNotEmpty();
    assertThat(view.html()).contains("In plain words", "Summary", "Rows used");
    assertThat(view.png(400, 300)).isNotEmpty();
  }

  @Test
  void aPeriodIsNotRoundedAsAFigureIs() {
    Table economy = ExampleData.ECONOMY.table();
    double[] quarters =
        IntStream.range(0, economy.rows()).mapToDouble(t -> 1850 + t / 4.0).toArray();
    TailModel model =
        new Analysis(TimeSeriesLearner.withDefaults().withOrder("month"), Textbook.of("growth"))
            .fit(economy.with(new NumberColumn("month", quarters)), Execution.sequential());

    assertThat(Views.report(model).html()).contains("<td>1999.75</td>");
  }

  @Test
  void aViewSavedInTheFirstFormatOpensWithAllThatItHeld() throws IOException {
    String saved = fixture("view-1.json");
    View view = View.fromJson(saved);
    ObjectMapper json = new ObjectMapper();
    ObjectNode migrated = (ObjectNode) json.readTree(view.toJson()).get("content");
    migrated.findParents("jitter").forEach(series -> ((ObjectNode) series).remove("jitter"));

    assertThat(view.html())
        .contains("Quantile regression: foodexp")
        .doesNotContain("class=\"headline");
    assertThat(view.png(400, 300)).isNotEmpty();
    assertThat(asVersionTwo(migrated).remove(List.of("headline", "answers")))
        .isEqualTo(json.readTree(saved).get("content"));
  }

  @Test
  void aViewSavedInTheSecondFormatOpensWithAllThatItHeld() throws IOException {
    String saved = fixture("view-2.json");
    View view = View.fromJson(saved);
    ObjectMapper json = new ObjectMapper();

    assertThat(asVersionTwo((ObjectNode) json.readTree(view.toJson()).get("content")))
        .isEqualTo(json.readTree(saved).get("content"));
    assertThat(view.html())
        .containsSubsequence("headline good", "In plain words", "<table>", "<figure>");
  }

  @Test
  void aViewSavedInTheThirdFormatOpensAndIsSavedAsItWas() throws IOException {
    String saved = fixture("view-3.json");
    View view = View.fromJson(saved);
    ObjectMapper json = new ObjectMapper();

    assertThat(json.readTree(view.toJson())).isEqualTo(json.readTree(saved));
    assertThat(view.html())
        .containsSubsequence("The data chose", "In plain words", "1 note", "<details>");
  }

  private static ObjectNode asVersionTwo(ObjectNode content) {
    content.findParents("folded").forEach(table -> ((ObjectNode) table).remove("folded"));
    return content.remove(List.of("choices"));
  }

  private static String fixture(String name) throws IOException {
    try (InputStream in = ViewTest.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  @Test
  void theLocaleAndTimeZoneChangeNoByte() {
    View view = Examples.TIMESERIES.get().report();
    String html = view.html();
    byte[] png = view.png(600, 400);
    Locale locale = Locale.getDefault();
    TimeZone zone = TimeZone.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag("ar-EG"));
      TimeZone.setDefault(TimeZone.getTimeZone("Pacific/Kiritimati"));
      View again = Examples.TIMESERIES.get().report();

      assertThat(again.html()).isEqualTo(html);
      assertThat(again.png(600, 400)).isEqualTo(png);
    } finally {
      Locale.setDefault(locale);
      TimeZone.setDefault(zone);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "null", "[1]", "{\"version\":1}", "{\"version\":1,\"content\":{\"ti"})
  void aDamagedViewIsRefused(String json) {
    assertThatThrownBy(() -> View.fromJson(json))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("damaged");
  }

  @Test
  void aNewerViewAndAnImpossibleSizeAreRefused() {
    assertThatThrownBy(() -> View.fromJson("{\"version\":4}")).hasMessageContaining("newer");
    assertThatThrownBy(() -> Examples.QUANTILE.get().report().png(0, 500))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("width");
  }

  /** Makes a report; public so that another class loader can run it. */
  public static final class PageMaker implements Supplier<String> {
    @Override
    public String get() {
      return Examples.QUANTILE.get().report().html();
    }
  }

  @Test
  void aPageLoadsNeitherAwtNorJFreeChart() throws Exception {
    List<URL> path = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      path.add(Path.of(entry).toUri().toURL());
    }
    List<String> loaded = new ArrayList<>();
    try (URLClassLoader fresh =
        new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()) {
          @Override
          protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            loaded.add(name);
            return super.loadClass(name, resolve);
          }
        }) {
      Object maker = fresh.loadClass(PageMaker.class.getName()).getConstructor().newInstance();
      assertThat(((Supplier<?>) maker).get()).isEqualTo(new PageMaker().get());
    }
    assertThat(loaded)
        .contains(View.class.getName())
        .noneMatch(name -> name.matches("(java\\.awt|org\\.jfree)\\..*"));
  }

  @Test
  void invisibleCharactersAreSpelledOut() {
    String name = "a\0b" + (char) 0x202E + "c" + (char) 0xD800;
    View view = Examples.quantile(Examples.named("y", name, "c"), options("y", 0.5)).report();

    assertThat(view.html()).contains("a[U+0000]b[U+202E]c[U+D800]").doesNotContain("\0");
    assertThat(view.png(400, 300)).isNotEmpty();
  }

  @Test
  void manyGroupsAndLevelsMakeABoundedPageThatSaysWhatItLeavesOut() {
    Random random = new Random(1);
    int rows = 8000;
    Table data =
        Table.of(
            texts("g", rows, i -> "g" + i % 100),
            numbers("x", rows, i -> random.nextGaussian()),
            numbers("y", rows, i -> random.nextGaussian()));
    double[] levels = IntStream.rangeClosed(3, 17).mapToDouble(i -> i / 20.0).toArray();
    View view = Examples.quantile(data, options("y", levels).withGroup("g")).report();

    assertThat(view.toJson().length()).isLessThan(1_200_000);
    assertThat(view.html())
        .contains(
            "12 of 100 groups: those where the 85% quantile",
            "11 of 15 levels", "first 500 of 3,000 rows")
        .contains("covers 3 of the 100 groups");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1e12})
  void anyScaleCanBeDrawn(double scale) throws IOException {
    Table engel = Examples.QUANTILE.get().data();
    double[] y = Arrays.stream(engel.numbers("foodexp")).map(v -> v * scale).toArray();
    Table data = engel.with(numbers("foodexp", y.length, i -> y[i]));
    byte[] png = Examples.quantile(data, options("foodexp", 0.9)).report().png(900, 560);

    assertThat(ImageIO.read(new ByteArrayInputStream(png)).getRGB(0, 200, 900, 200, null, 0, 900))
        .contains(FIRST_COLOUR);
  }
}
