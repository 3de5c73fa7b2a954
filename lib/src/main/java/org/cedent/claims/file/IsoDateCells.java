package org.cedent.claims.file;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** The workbook reader knows no cells of the type "d", which hold ISO dates. They do as text. */
final class IsoDateCells {
  private static final long MAX_BYTES = 2L << 30;
  private static final Pattern TYPE =
      Pattern.compile("(<(?:\\w+:)?c\\s(?:[^<>]*\\s)?t=)([\"'])d\\2");

  private IsoDateCells() {}

  /** A copy of the workbook in which they are. */
  static byte[] asText(Path file) throws IOException {
    var copy = new ByteArrayOutputStream();
    try (var zip = new ZipFile(file.toFile());
        var out = new ZipOutputStream(copy)) {
      out.setLevel(Deflater.BEST_SPEED);
      long left = MAX_BYTES;
      for (ZipEntry entry : Collections.list(zip.entries())) {
        out.putNextEntry(new ZipEntry(entry.getName()));
        try (InputStream in = zip.getInputStream(entry)) {
          left -= mend(in, out, left);
        }
      }
    }
    return copy.toByteArray();
  }

  /** In pieces that end before a tag. Returns the number of bytes. */
  private static long mend(InputStream in, ZipOutputStream out, long most) throws IOException {
    String rest = "";
    long count = 0;
    for (byte[] piece = in.readNBytes(1 << 20); piece.length > 0; piece = in.readNBytes(1 << 20)) {
      count += piece.length;
      if (count > most) {
        throw new IOException("it unpacks to over 2 GB");
      }
      String text = rest + new String(piece, StandardCharsets.ISO_8859_1);
      int cut = text.lastIndexOf('<') > 0 ? text.lastIndexOf('<') : text.length();
      out.write(
          TYPE.matcher(text.substring(0, cut))
              .replaceAll("$1\"str\"")
              .getBytes(StandardCharsets.ISO_8859_1));
      rest = text.substring(cut);
    }
    out.write(rest.getBytes(StandardCharsets.ISO_8859_1));
    return count;
  }
}
