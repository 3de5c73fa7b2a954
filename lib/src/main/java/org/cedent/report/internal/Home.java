package org.cedent.report.internal;

import java.net.URISyntaxException;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the folder that holds Cedent's notebooks, data and figures. */
public final class Home {
  /** The system property that the launcher sets. */
  public static final String PROPERTY = "cedent.home";

  private Home() {}

  /**
   * The folder that the property names. Or else the nearest with Cedent's data above the working
   * folder or, so that a notebook may be anywhere, above the library's jar.
   */
  public static Path find() {
    String given = System.getProperty(PROPERTY);
    if (given != null) {
      return Path.of(given).toAbsolutePath().normalize();
    }
    Path start = Path.of("").toAbsolutePath();
    return above(start)
        .or(() -> jar().flatMap(Home::above))
        .orElseThrow(
            () ->
                new IllegalStateException(
                    start + " is not inside Cedent's folder; set -D" + PROPERTY));
  }

  private static Optional<Path> above(Path start) {
    return Stream.iterate(start, Objects::nonNull, Path::getParent)
        .filter(
            folder ->
                Files.isDirectory(folder.resolve("notebooks"))
                    && Files.isDirectory(folder.resolve("data/printed")))
        .findFirst();
  }

  private static Optional<Path> jar() {
    try {
      CodeSource source = Home.class.getProtectionDomain().getCodeSource();
      return source == null || source.getLocation() == null
          ? Optional.empty()
          : Optional.of(Path.of(source.getLocation().toURI()));
    } catch (URISyntaxException | FileSystemNotFoundException notAFile) {
      return Optional.empty();
    }
  }
}
