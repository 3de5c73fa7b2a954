package org.cedent.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.Color;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.cedent.numerics.Estimate;
import org.cedent.report.internal.Csv;
import org.junit.jupiter.api.Test;

class ExhibitTest {
  private static final Chart CHART =
      Chart.of("demo", "Title", "x", "y")
          .line("line", new double[] {0, 1}, new double[] {0.5, 1234567.8})
          .points("points", List.of(2.0), x -> "p", Estimate::exact, x -> new Estimate(1e-9, 0.25));

  @Test
  void aHeatmapShadesItsNumbersAndKeepsItsWords() throws IOException {
    Heatmap map =
        Heatmap.of("map", "Costs", 100)
            .cell("first", "small", Estimate.exact(1), "")
            .cell("first", "large", new Estimate(250, 2), "over limit")
            .failure("=second", "small", "no answer");
    assertThat(map.csv()).contains("first,large,250,2,over limit", "'=second,small,,,no answer");
    var image = ImageIO.read(new ByteArrayInputStream(map.png()));
    // Near the top left corners of the first two cells.
    assertThat(new Color(image.getRGB(192, 109)).getRed()).isGreaterThan(200);
    assertThat(new Color(image.getRGB(277, 109)).getRed()).isZero();
    assertThatThrownBy(() -> map.cell("first", "small", "again")).hasMessageContaining("already");
  }

  @Test
  void shadingCoversWhatLiesOutsideARange() {
    Chart plain = Chart.of("c", "C", "x", "y").curve("up", 0, 10, x -> x);
    assertThat(plain.shadedOutside("rare", -1, 10)).isSameAs(plain);
    Chart shaded = plain.shadedOutside("rare", 2, 7);
    assertThat(shaded.csv())
        .contains("rare,0,10\nrare,2,10\nrare,2,0\nrare,7,0\nrare,7,10\nrare,10,10");
  }

  @Test
  void aChartsCsvHoldsItsNumbersInAnyLocale() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      assertThat(CHART.csv())
          .isEqualTo(
              "series,point,x: x,y: y,y: y error\nline,,0,0.5,0\nline,,1,1234570,0\npoints,p,2,1E-9,0.25\n");
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void staticImagesAreRepeatableAndShowEachSeriesColour() throws IOException {
    assertThat(CHART.svg()).isEqualTo(CHART.svg()).contains("rgb(0,114,178)", "rgb(213,94,0)");
    var image = ImageIO.read(new ByteArrayInputStream(CHART.png()));
    int[] pixels =
        image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    assertThat(IntStream.of(pixels).distinct()).contains(0xFF0072B2, 0xFFD55E00);
  }

  @Test
  void panelsShareColoursAndAMaskLeavesAGap() {
    Chart chart =
        Chart.of("c", "", "x", "y")
            .panel("left")
            .curve("a", 0, 2, x -> x)
            .curve("b", 0, 2, x -> 1)
            .where(x -> Math.abs(x - 1) > 0.5)
            .horizontal("level", 3)
            .panel("right", "kind", "z")
            .categories(List.of("one", "two"))
            .points("b", List.of(0.0, 1.0), x -> "", Estimate::exact, x -> new Estimate(x, 1))
            .band();
    assertThat(chart.legend()).extracting(Series::label).containsExactly("a", "b", "level");
    assertThat(chart.panels.get(1).series().get(0).colour()).isOne();
    assertThat(Arrays.stream(chart.panels.get(0).series().get(1).ys()).filter(Double::isNaN))
        .hasSize(1);
    assertThat(chart.csv())
        .startsWith("series,x: x,y: y")
        .contains("left: level,2,3", "right: b,1,1,1")
        .doesNotContain("left: b,1,");
    assertThat(chart.svg()).contains(">two<", ">level<");
    assertThat(chart.figure().getTraces()).hasSize(5);
  }

  @Test
  void aNarrowLogarithmicAxisReachesPowersOfTenToLabel() {
    assertThat(StaticChart.extent(new double[] {200, 800}, new Panel.Scale("x").log()))
        .startsWith(100)
        .endsWith(1000);
  }

  @Test
  void arraysShowTheirElementsAndStoredFiguresStaySmall() {
    assertThat(Display.forms(new double[][] {{1, 2}, null}))
        .containsEntry("text/plain", "[[1.0, 2.0], null]");
    assertThat(Display.forms(new int[1000]).get("text/plain")).endsWith("0, … 1000 in all]");
    assertThat(Display.forms(CHART.figure())).containsOnlyKeys("text/plain", "image/png");
  }

  @Test
  void numbersInLabelsAreNotRounded() {
    assertThat(Chart.of("c", "", "x", "y").curve("0.001 at clip77", 0, 0.004, x -> x).svg())
        .contains(">0.001 at clip77<");
  }

  @Test
  void limitsCutTheImageButNotTheTable() throws IOException {
    Chart chart = Chart.of("c", "", "x", "y").curve("steep", 0, 1, x -> 100 * x - 50).limitY(0, 1);
    assertThat(chart.csv()).contains("steep,1,50");
    assertThat(chart.panels.get(0).yRange()).containsExactly(0, 1);
    assertThat(chart.html()).contains("\"range\":[0.0,1.0]");
    var image = ImageIO.read(new ByteArrayInputStream(chart.png()));
    assertThat(image.getRGB(0, 0, image.getWidth(), 40, null, 0, image.getWidth()))
        .doesNotContain(0xFF0072B2);
    assertThatThrownBy(() -> chart.limitX(1, 1)).hasMessageContaining("above the lower");
  }

  @Test
  void textStaysText() {
    String text = "</script><b>'\\\n$x$";
    String chart =
        Chart.of("c", text, text, text)
            .points(text, List.of(1.0), x -> text, Estimate::exact, Estimate::exact)
            .html();
    assertThat(chart).containsOnlyOnce("</script>").doesNotContain("<b>", "$x$");
    var frame = Frame.of("f", text, List.of("=1+1", "-2", "@a,b", text)).text(text, cell -> cell);
    assertThat(frame.html()).doesNotContain("</script>", "<b>");
    assertThat(frame.csv()).contains("\n'=1+1\n-2\n\"'@a,b\"\n");
  }

  @Property(seed = "1", tries = 200)
  void csvCellsComeBack(@ForAll @Chars({'a', ',', '"', '\n', 'β', '#'}) String text) {
    List<List<String>> rows = List.of(List.of("h", "i"), List.of("a" + text + "a", "1"));
    assertThat(Csv.parse(Csv.write(rows))).isEqualTo(rows);
  }

  @Test
  void mistakesAreRefused() {
    assertThatThrownBy(() -> Chart.of("../up", "", "", "")).hasMessageContaining("file name");
    assertThatThrownBy(() -> CHART.curve("line", 0, 1, x -> x))
        .hasMessageContaining("label of its own");
    assertThatThrownBy(() -> CHART.curve("nan", 0, 1, x -> Double.NaN))
        .hasMessageContaining("finite");
    assertThatThrownBy(() -> Chart.of("empty", "", "", "").svg())
        .hasMessageContaining("nothing to draw");
  }
}
