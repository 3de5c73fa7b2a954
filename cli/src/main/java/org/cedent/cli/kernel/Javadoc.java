package org.cedent.cli.kernel;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.cedent.report.internal.Home;
import org.jspecify.annotations.Nullable;

/** Finds Cedent's Javadoc in its sources. JShell looks only in the JDK's. */
final class Javadoc extends TreePathScanner<Void, Void> {
  /** The package, the outermost class, its members and the arguments, if any. */
  private static final Pattern SIGNATURE =
      Pattern.compile(
          "(?:^| )(org\\.cedent(?:\\.[a-z]+)+\\.)?([A-Z]\\w*)(?:<[^(]*?>)?((?:\\.(?:<[^(]*?>)?\\w+)*)(?:\\((.*)\\).*)?$");

  private final Trees trees;
  private final String name;
  private final int arguments;
  private final List<String> ofMethods = new ArrayList<>();
  private final List<String> ofTypes = new ArrayList<>();

  private Javadoc(Trees trees, String name, int arguments) {
    this.trees = trees;
    this.name = name;
    this.arguments = arguments;
  }

  /** The comment for a signature as JShell writes it. A constructor also gets its type's. */
  static Optional<String> of(String signature) {
    Matcher parts = SIGNATURE.matcher(signature);
    Path sources = Home.find().resolve("lib/src/main/java");
    if (!parts.find() || !Files.isDirectory(sources)) {
      return Optional.empty();
    }
    String path = parts.group(2) + parts.group(3);
    String name = path.replaceFirst(".*[.>]", "");
    String list =
        Objects.requireNonNullElse(parts.group(4), "").replaceAll("<[^ ]*(, ?[^ ]*)*?>+", "");
    var compiler = ToolProvider.getSystemJavaCompiler();
    try (Stream<Path> all = Files.walk(sources);
        var files = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
      List<Path> found =
          all.filter(
                  file ->
                      file.endsWith(parts.group(2) + ".java")
                          && !file.resolveSibling("").endsWith("internal"))
              .toList();
      if (found.isEmpty()) {
        return Optional.empty();
      }
      var task =
          (JavacTask)
              compiler.getTask(
                  null,
                  files,
                  null,
                  List.of("-proc:none"),
                  null,
                  files.getJavaFileObjectsFromPaths(found));
      var search =
          new Javadoc(Trees.instance(task), name, list.isEmpty() ? 0 : list.split(",", -1).length);
      task.parse().forEach(unit -> search.scan(unit, null));
      return Stream.concat(search.ofTypes.stream(), search.ofMethods.stream())
          .map(Javadoc::plain)
          .reduce((a, b) -> a + "\n" + b);
    } catch (IOException unreadable) {
      return Optional.empty();
    }
  }

  @Override
  public Void visitClass(ClassTree type, Void unused) {
    if (type.getSimpleName().contentEquals(name)) {
      addComment(ofTypes);
    }
    return super.visitClass(type, null);
  }

  @Override
  public @Nullable Void visitMethod(MethodTree method, Void unused) {
    boolean named =
        method.getName().contentEquals(name)
            || (method.getReturnType() == null && !ofTypes.isEmpty());
    if (named && method.getParameters().size() == arguments) {
      addComment(ofMethods);
    }
    return null;
  }

  private void addComment(List<String> into) {
    Optional.ofNullable(trees.getDocComment(getCurrentPath())).ifPresent(into::add);
  }

  private static String plain(String comment) {
    return comment
        .replaceAll("\\{@\\w+ #?([^}]*)}", "$1")
        .replaceAll("</?(p|pre)>", "")
        .replaceAll("(?m)^ ", "")
        .replace("&lt;", "<")
        .replace("&gt;", ">")
        .strip();
  }
}
