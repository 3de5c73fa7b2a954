package org.cedent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SiteTest {
  private static final Pattern LINK = Pattern.compile(" (?:href|src)=\"([^\":#]*)(?:#([^\"]*))?\"");

  @TempDir Path site;

  @Test
  void everyLinkLeadsToAFileAndAHeadingAndEveryFigureIsThere() throws IOException {
    var result = new Workspace(Workspace.PROJECT).cedent("site", "--out", site.toString());
    assertThat(result.status()).as(result.err()).isZero();
    List<Path> pages;
    try (Stream<Path> files = Files.walk(site)) {
      pages = files.filter(file -> file.toString().endsWith(".html")).toList();
    }
    assertThat(pages).contains(site.resolve("api/org/cedent/control/Problem.html"));
    assertThat(pages).noneMatch(page -> site.relativize(page).toString().contains("internal"));
    for (Path page : pages.stream().filter(one -> !one.startsWith(site.resolve("api"))).toList()) {
      String html = Files.readString(page);
      assertThat(html).contains("<ul class=contents>\n<li class=level1>");
      for (MatchResult link : LINK.matcher(html).results().toList()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        assertThat(target).as("a link in %s", page).isRegularFile();
        if (link.group(2) != null) {
          boolean found = Files.readString(target).contains(" id=\"" + link.group(2) + "\"");
          assertThat(found).as("%s in %s", link.group(), page).isTrue();
        }
      }
    }
    for (Path notebook : Notebooks.all()) {
      Path page = site.resolve("notebooks/" + Notebooks.name(notebook).replace("ipynb", "html"));
      assertThat(Files.readString(page).split("src=\"data:image/png"))
          .hasSameSizeAs(Files.readString(notebook).split("\"image/png\""));
    }
  }

  @Test
  void aFolderWithOtherFilesIsLeftAlone() throws IOException {
    Path own = Files.writeString(site.resolve("index.html"), "mine");
    var result = new Workspace(Workspace.PROJECT).cedent("site", "--out", site.toString());
    assertThat(result.status()).isEqualTo(2);
    assertThat(own).hasContent("mine");
  }
}
