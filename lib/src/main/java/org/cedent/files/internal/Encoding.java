package org.cedent.files.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Finds how a text file that a person saved is encoded. */
public final class Encoding {
  private Encoding() {}

  /** A small file's text, without its byte-order mark. */
  public static String read(Path file) throws IOException {
    return new String(Files.readAllBytes(file), detect(file)).replaceFirst("^\ufeff+", "");
  }

  /** Whether a file is in no form of Unicode, so that its code page can only be guessed. */
  public static boolean isGuessed(Path file) throws IOException {
    return !detect(file).name().startsWith("UTF");
  }

  /** Digits are the same in all code pages, so a wrong guess can only garble a name or a sign. */
  public static Charset detect(Path file) throws IOException {
    byte[] start;
    try (InputStream stream = Files.newInputStream(file)) {
      start = stream.readNBytes(4096);
    }
    int[] zeros = new int[4];
    for (int i = 0; i < start.length; i++) {
      zeros[i % 4] += start[i] == 0 ? 1 : 0;
    }
    if (Math.min(zeros[1], zeros[2]) > start.length / 8) {
      return Charset.forName(zeros[0] > zeros[3] ? "UTF-32BE" : "UTF-32LE");
    }
    if (Math.max(zeros[0], zeros[1]) > start.length / 16) {
      return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    try (Reader reader = Files.newBufferedReader(file)) {
      reader.transferTo(Writer.nullWriter());
      return StandardCharsets.UTF_8;
    } catch (CharacterCodingException notUtf8) {
      return Charset.forName("windows-1252");
    }
  }
}
