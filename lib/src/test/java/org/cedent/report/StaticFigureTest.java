package org.cedent.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.plotly.api.BoxPlot;
import tech.tablesaw.plotly.api.Histogram;
import tech.tablesaw.plotly.api.LinePlot;
import tech.tablesaw.plotly.api.PiePlot;
import tech.tablesaw.plotly.api.Scatter3DPlot;
import tech.tablesaw.plotly.api.ScatterPlot;
import tech.tablesaw.plotly.api.VerticalBarPlot;
import tech.tablesaw.plotly.components.Figure;

class StaticFigureTest {
  private static final Table DATA =
      Table.create(
          DoubleColumn.create("x", 1.0, 2, 3, 5),
          DoubleColumn.create("y's", 1e-7, -2, 4, 6),
          StringColumn.create("kind", "a & b", "a & b", "c", "c"));

  @Test
  void pointsAndLinesKeepTheirNumbersNamesAndAxes() {
    assertThat(csv(ScatterPlot.create("T", DATA, "x", "y's", "kind")))
        .isEqualTo("series,x: x,y: y's\na & b,1,1E-7\na & b,2,-2\nc,3,4\nc,5,6\n");
    assertThat(csv(LinePlot.create("T", DATA, "x", "y's"))).endsWith("y's,5,6\n");
  }

  @Test
  void boxesAndBarsSummariseTheSameData() {
    assertThat(csv(BoxPlot.create("T", DATA, "kind", "x"))).contains("median,0,1.5", "median,1,4");
    assertThat(csv(VerticalBarPlot.create("T", DATA.rows(0, 3), "kind", "x"))).contains(",1.4,5\n");
    assertThat(csv(Histogram.create("T", DATA, "x"))).contains(",1,2\n", ",3,2\n", ",5,2\n");
  }

  @Test
  void whatAChartCannotShowGetsNoPicture() {
    assertThat(StaticFigure.of(Scatter3DPlot.create("T", DATA, "x", "x", "x"))).isEmpty();
    assertThat(Display.forms(PiePlot.create("T", DATA, "kind", "x")))
        .containsOnlyKeys("text/plain");
  }

  private static String csv(Figure figure) {
    return StaticFigure.of(figure).orElseThrow().csv();
  }
}
