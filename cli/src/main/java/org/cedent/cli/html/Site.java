package org.cedent.cli.html;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.cedent.cli.notebook.Catalogue;
import org.cedent.cli.notebook.Notebook;
import org.cedent.files.internal.AtomicFiles;
import org.cedent.report.internal.Html;

/**
 * The README, the stored notebooks, the manual and the Javadoc as linked pages. Each page keeps its
 * source's place, so relative links need only a new extension.
 */
public record Site(Path home, Path out) {
  private static final String MATH = "cedent-math.js";

  /** A link to a file of the project, and the place in it. */
  private static final Pattern LINK = Pattern.compile(" (href|src)=\"([^\":#]+)(#[^\"]*)?\"");

  private static final Pattern TITLE = Pattern.compile("<h1[^>]*>(.*?)</h1>");

  /** Whether a folder holds an earlier site. */
  public static boolean isIn(Path folder) {
    return Files.exists(folder.resolve(MATH));
  }

  public void write() throws IOException {
    Map<String, String> bodies = new LinkedHashMap<>();
    for (String name : List.of("README.md", "notebooks/README.md")) {
      bodies.put(name, markdown(name));
    }
    for (Notebook notebook : new Catalogue(home.resolve("notebooks")).select(List.of())) {
      bodies.put(
          "notebooks/" + notebook.name() + ".ipynb",
          ReportPage.stored(notebook) + results(notebook));
    }
    for (String name : manual()) {
      bodies.put(name, markdown(name));
    }
    AtomicFiles.write(out.resolve(MATH), ReportPage.mathScript());
    for (Map.Entry<String, String> page : bodies.entrySet()) {
      writePage(page.getKey(), bodies);
    }
    writeJavadoc();
  }

  /** In the README's order, which is the order to read them in. */
  private List<String> manual() throws IOException {
    String readme = Files.readString(home.resolve("README.md"));
    List<String> names = new ArrayList<>();
    files(home.resolve("docs")).stream()
        .filter(name -> name.endsWith(".md"))
        .forEach(name -> names.add("docs/" + name));
    names.sort(Comparator.comparingInt(name -> readme.lastIndexOf("(" + name + ")")));
    names.add("data/README.md");
    return names;
  }

  private String markdown(String name) throws IOException {
    return Markdown.toHtml(Files.readString(home.resolve(name)));
  }

  private String results(Notebook notebook) throws IOException {
    String folder = "figures/" + notebook.name() + "/";
    List<String> links = new ArrayList<>();
    for (String name : files(home.resolve(folder))) {
      if (name.matches(".*\\.(csv|svg)")) {
        links.add(link("../" + folder + name, Html.escape(name)));
      }
    }
    return "<h2>The results as files</h2>\n<p>" + String.join(", ", links) + "</p>\n";
  }

  private void writePage(String name, Map<String, String> bodies) throws IOException {
    String root = "../".repeat(name.split("/", -1).length - 1);
    String body = bodies.getOrDefault(name, "");
    var menu = new StringBuilder("<details><summary>All pages</summary><ul>\n");
    bodies.forEach(
        (other, text) -> menu.append("<li>" + link(root + other, label(other, text)) + "</li>\n"));
    String links =
        "<p>%s · %s · %s · %s</p>\n%s</ul></details>\n"
            .formatted(
                link(root + "README.md", "Cedent"),
                link(root + "notebooks/README.md", "Notebooks"),
                link(root + "README.md#manual", "Manual"),
                link(root + "api/index.html", "Javadoc"),
                menu);
    String head =
        body.contains("class=math") ? "<script src=\"" + root + MATH + "\"></script>" : "";
    String page = Page.of(title(body).replace("&amp;", "&"), head, Contents.around(body, links));
    AtomicFiles.write(out.resolve(pageOf(name)), withLinks(page, name, bodies));
  }

  /** Points links at pages, and copies the other files that they name. */
  private String withLinks(String page, String name, Map<String, String> bodies)
      throws IOException {
    var result = new StringBuilder();
    Matcher link = LINK.matcher(page);
    while (link.find()) {
      Path target = home.resolve(name).resolveSibling(link.group(2)).normalize();
      String inProject = home.relativize(target).toString().replace('\\', '/');
      boolean isPage = bodies.containsKey(inProject);
      if (!isPage && target.startsWith(home) && Files.isRegularFile(target)) {
        Files.createDirectories(out.resolve(inProject).resolveSibling(""));
        Files.write(out.resolve(inProject), Files.readAllBytes(target));
      }
      String address = isPage ? pageOf(link.group(2)) : link.group(2);
      String place = link.group(3) == null ? "" : link.group(3);
      link.appendReplacement(
          result, Matcher.quoteReplacement(" " + link.group(1) + "=\"" + address + place + "\""));
    }
    return link.appendTail(result).toString();
  }

  private void writeJavadoc() throws IOException {
    Path sources = home.resolve("lib/src/main/java");
    List<Path> api;
    try (Stream<Path> all = Files.walk(sources)) {
      api =
          all.filter(file -> file.toString().endsWith(".java"))
              .filter(file -> !sources.relativize(file).toString().contains("internal"))
              .toList();
    }
    List<String> options = new ArrayList<>(List.of("-quiet", "-notimestamp", "-Xdoclint:none"));
    options.addAll(List.of("-encoding", "UTF-8", "-windowtitle", "Cedent", "-doctitle", "Cedent"));
    options.addAll(List.of("-classpath", System.getProperty("java.class.path")));
    options.addAll(List.of("-header", link("{@docRoot}/../index.html", "Cedent's manual")));
    options.addAll(List.of("--no-platform-links", "-d", out.resolve("api").toString()));
    var tool = ToolProvider.getSystemDocumentationTool();
    var log = new StringWriter();
    try (var files = tool.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
      var units = files.getJavaFileObjectsFromPaths(api);
      if (!tool.getTask(log, files, null, null, options, units).call()) {
        throw new IOException("the Javadoc could not be written: " + log.toString().strip());
      }
    }
  }

  private static String pageOf(String source) {
    return source.replaceFirst("README\\.md$", "index.md").replaceFirst("\\.(md|ipynb)$", ".html");
  }

  /** A notebook keeps its number. */
  private static String label(String name, String body) {
    return name.replaceFirst("notebooks/(\\d+)-.*|.*", "$1 ").stripLeading() + title(body);
  }

  private static String title(String body) {
    Matcher heading = TITLE.matcher(body);
    return heading.find() ? heading.group(1).replaceAll("<[^>]*>", "") : "Cedent";
  }

  private static String link(String address, String html) {
    return "<a href=\"" + Html.escape(address) + "\">" + html + "</a>";
  }

  private static List<String> files(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }
}
