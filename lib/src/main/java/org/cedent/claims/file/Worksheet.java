package org.cedent.claims.file;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an xlsx workbook. A formula counts as the value that was saved with it. */
final class Worksheet implements RowSource {
  /**
   * Quoted text, bracketed colours and currencies, and escaped characters say nothing of the type.
   */
  private static final Pattern DECORATION = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");

  /** 31 December 9999. */
  private static final int LAST_SERIAL = 2_958_465;

  private final Path file;
  private final String name;
  private boolean from1904;

  /** The workbook with its ISO date cells made text, once one has been met. */
  private byte @Nullable [] mended;

  Worksheet(Path file, String name) {
    this.file = file;
    this.name = name;
  }

  @Override
  public LocalDate serialZero() {
    return from1904 ? LocalDate.of(1904, 1, 1) : RowSource.super.serialZero();
  }

  @Override
  public char delimiter() {
    return 0;
  }

  @Override
  public void visit(Predicate<SourceRow> visitor) throws IOException {
    Map<Integer, Boolean> dateFormats = new HashMap<>();
    int visited = 0;
    while (true) {
      try (var book = guarded(this::open);
          Stream<Row> rows = guarded(choose(book)::openStream)) {
        from1904 = book.isDate1904();
        Iterator<Row> each = rows.iterator();
        // After mending, the rows that were handed over already are passed.
        for (int index = 0; guarded(each::hasNext); index++) {
          SourceRow line = guarded(() -> line(each.next(), dateFormats));
          if (line.width() > 0 && index >= visited && !visitor.test(line)) {
            return;
          }
          visited = Math.max(visited, index + 1);
        }
        return;
      } catch (Damaged failure) {
        mend(failure);
      }
    }
  }

  private static SourceRow line(Row row, Map<Integer, Boolean> dateFormats) {
    SourceRow line =
        SourceRow.of(row.getRowNum(), row.stream().map(cell -> text(cell, dateFormats)));
    return row.isHidden() ? line.with(SourceRow.Oddity.HIDDEN, 1) : line;
  }

  private ReadableWorkbook open() throws IOException {
    var options = new ReadingOptions(true, true);
    return mended == null
        ? new ReadableWorkbook(file.toFile(), options)
        : new ReadableWorkbook(new ByteArrayInputStream(mended), options);
  }

  /** The library fails in many ways on what it cannot read. */
  private static <T> T guarded(Callable<T> reading) {
    try {
      return reading.call();
    } catch (Exception e) {
      throw new Damaged(e);
    }
  }

  private static final class Damaged extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    Damaged(Exception cause) {
      super(
          "this workbook is damaged, or in a form that cannot be read such as Strict Open XML; save it again as xlsx or CSV"
              + (cause instanceof ExcelReaderException || cause instanceof IOException
                  ? " (" + cause.getMessage() + ")"
                  : ""),
          cause);
    }
  }

  /** The names of all the sheets, or only of the visible ones with numbers. */
  static List<String> names(Path file, boolean withNumbers) throws IOException {
    var any = new Worksheet(file, "");
    while (true) {
      try (var book = guarded(any::open)) {
        return book.getSheets()
            .filter(
                sheet ->
                    !withNumbers
                        || (sheet.getVisibility() == SheetVisibility.VISIBLE
                            && guarded(() -> holdsNumbers(sheet))))
            .map(Sheet::getName)
            .toList();
      } catch (Damaged failure) {
        any.mend(failure);
      }
    }
  }

  /** Only ISO date cells can be mended. */
  private void mend(Damaged failure) {
    if (mended != null || !String.valueOf(failure.getCause()).contains("Unknown cell type")) {
      throw failure;
    }
    mended = guarded(() -> IsoDateCells.asText(file));
  }

  private Sheet choose(ReadableWorkbook book) {
    return book.findSheet(name).orElseGet(() -> guarded(book::getFirstSheet));
  }

  /** Cover sheets and notes do not count. */
  private static boolean holdsNumbers(Sheet sheet) throws IOException {
    try (Stream<Row> rows = sheet.openStream()) {
      return rows.limit(HEAD)
              .filter(
                  row ->
                      row.stream()
                          .anyMatch(
                              cell ->
                                  cell != null
                                      && (AmountColumn.isNumber(cell.getText())
                                          || cell.getFormula() != null)))
              .count()
          >= 3;
    }
  }

  private static String text(@Nullable Cell cell, Map<Integer, Boolean> dateFormats) {
    if (cell != null
        && cell.getFormula() != null
        && cell.getValue() == null
        && cell.getType() != CellType.ERROR) {
      return SourceRow.UNSAVED;
    }
    if (cell == null || cell.getValue() == null) {
      return cell != null && cell.getType() == CellType.ERROR ? "#N/A" : "";
    }
    if (!(cell.getValue() instanceof BigDecimal number)) {
      return cell.getText();
    }
    Integer format = cell.getDataFormatId();
    if (format != null
        && number.signum() >= 0
        && number.doubleValue() <= LAST_SERIAL
        && dateFormats.computeIfAbsent(format, id -> isDate(id, cell.getDataFormatString()))) {
      return cell.asDate().toLocalDate().toString();
    }
    return "=" + number;
  }

  private static boolean isDate(int id, @Nullable String format) {
    return (id >= 14 && id <= 22)
        || (format != null && DECORATION.matcher(format).replaceAll("").matches("(?i).*[dy].*"));
  }
}
