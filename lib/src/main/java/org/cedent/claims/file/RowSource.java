package org.cedent.claims.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** The rows of a text file or of a worksheet. */
interface RowSource {
  /** Layout is judged from this many rows. */
  int HEAD = 200;

  long MAX_BYTES = 200L << 20;

  static RowSource open(Path file, ReadOptions options, String heading) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new NoSuchFileException(file.toString(), null, "no such claims file");
    }
    if (Files.size(file) > MAX_BYTES) {
      throw new IllegalArgumentException(
          "the file is over the limit of 200 MB; keep only the columns you need");
    }
    byte[] start;
    try (InputStream stream = Files.newInputStream(file)) {
      start = stream.readNBytes(4);
    }
    String magic = new String(start, StandardCharsets.ISO_8859_1);
    if (magic.startsWith("\u00d0\u00cf\u0011\u00e0")) {
      throw new IllegalArgumentException(
          "this is an old or password-protected workbook; save it as xlsx or CSV");
    }
    return magic.startsWith("PK\u0003\u0004")
        ? Worksheets.open(file, options.sheet(), heading)
        : new TextFile(file, options, heading);
  }

  /** Hands over each row that is not empty, while the visitor returns true. */
  void visit(Predicate<SourceRow> visitor) throws IOException;

  /** What separates cells, or 0 in a worksheet, where a row cannot be too short. */
  char delimiter();

  /** The day that a spreadsheet's serial number 0 stands for. Known once rows have been visited. */
  default LocalDate serialZero() {
    return LocalDate.of(1899, 12, 30);
  }

  /** Adds what it has to say of where the rows come from. */
  default void report(List<String> notes, List<String> cautions) {}

  default List<SourceRow> head() throws IOException {
    List<SourceRow> head = new ArrayList<>();
    visit(line -> head.add(line) && head.size() < HEAD);
    return head;
  }
}
