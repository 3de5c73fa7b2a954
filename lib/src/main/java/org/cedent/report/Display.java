package org.cedent.report;

import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cedent.numerics.Progress;
import org.cedent.report.internal.Plots;
import tech.tablesaw.api.Table;
import tech.tablesaw.plotly.components.Figure;

/** Shows Cedent's results in a notebook, under the bundled kernel, JJava or IJava. */
public final class Display {
  private record Accessor(String type, String method) {}

  /** The kernels share an interface but not a package, hence the reflection. */
  private static final List<Accessor> KERNELS =
      List.of(
          new Accessor("org.dflib.jjava.jupyter.kernel.BaseKernel", "notebookKernel"),
          new Accessor("io.github.spencerpark.ijava.IJava", "getKernelInstance"));

  private static final int MAX_ELEMENTS = 100;
  private static final String PNG = "image/png";

  private Display() {}

  /** Registers renderers and a progress line with the running kernel, if there is one. */
  public static void setUp() {
    System.getProperties().putIfAbsent("java.awt.headless", "true");
    for (Accessor accessor : KERNELS) {
      Optional<Object> kernel = find(accessor);
      if (kernel.isPresent()) {
        try {
          register(kernel.get(), Exhibit.class);
          register(kernel.get(), Table.class);
          register(kernel.get(), Figure.class);
        } catch (ReflectiveOperationException e) {
          throw new IllegalStateException("this kernel's renderers are not IJava's: " + e, e);
        }
        Progress.listen(new ProgressLine());
        return;
      }
    }
  }

  /** Runs an action without what it prints. SameDiff, for one, lists all that it differentiates. */
  public static void quietly(Runnable action) {
    PrintStream console = System.out;
    System.setOut(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8));
    try {
      action.run();
    } finally {
      System.setOut(console);
    }
  }

  /** A value's forms by MIME type, as a notebook stores them: images in Base64. */
  public static Map<String, String> forms(Object value) {
    Map<String, String> forms = new TreeMap<>();
    forms.put("text/plain", value == null ? "null" : text(value));
    if (value instanceof Picture picture) {
      forms.put(PNG, base64(picture));
    } else if (value instanceof Figure figure) {
      StaticFigure.of(figure).ifPresent(chart -> forms.put(PNG, base64(chart)));
    } else if (value instanceof Exhibit exhibit) {
      forms.put("text/html", exhibit.html());
    } else if (value instanceof Table table) {
      forms.put("text/html", Tables.html(table.name() == null ? "" : table.name(), table));
    }
    return forms;
  }

  /** In a live kernel a figure is interactive too, at a megabyte or more. */
  private static Map<String, String> liveForms(Object value) {
    Map<String, String> forms = forms(value);
    if (value instanceof Figure figure) {
      forms.put("text/html", Plots.standalone(figure, Optional.ofNullable(forms.get(PNG))));
    }
    return forms;
  }

  private static String base64(Picture picture) {
    return Base64.getEncoder().encodeToString(picture.png());
  }

  private static String text(Object value) {
    if (value instanceof Figure figure) {
      return StaticFigure.title(figure) + " (interactive when this cell is run)";
    }
    if (!value.getClass().isArray()) {
      return String.valueOf(value);
    }
    int length = Array.getLength(value);
    return IntStream.range(0, Math.min(length, MAX_ELEMENTS))
        .mapToObj(k -> Array.get(value, k))
        .map(element -> element == null ? "null" : text(element))
        .collect(
            Collectors.joining(
                ", ", "[", length > MAX_ELEMENTS ? ", … " + length + " in all]" : "]"));
  }

  private static Optional<Object> find(Accessor accessor) {
    try {
      return Optional.ofNullable(
          Class.forName(accessor.type).getMethod(accessor.method).invoke(null));
    } catch (ReflectiveOperationException absentOrNotRunning) {
      return Optional.empty();
    }
  }

  private static void register(Object kernel, Class<?> type) throws ReflectiveOperationException {
    Object renderer = kernel.getClass().getMethod("getRenderer").invoke(kernel);
    Object registration =
        renderer.getClass().getMethod("createRegistration", Class.class).invoke(renderer, type);
    Method register =
        Arrays.stream(registration.getClass().getMethods())
            .filter(method -> method.getName().equals("register"))
            .findFirst()
            .orElseThrow(() -> new NoSuchMethodException("register"));
    Class<?> function = register.getParameterTypes()[0];
    InvocationHandler render =
        (proxy, method, arguments) -> {
          if (method.getDeclaringClass() == Object.class) {
            return method.invoke(type, arguments);
          }
          Object context = arguments[1];
          Object output = context.getClass().getMethod("getOutputContainer").invoke(context);
          Method put = output.getClass().getMethod("putData", String.class, Object.class);
          for (Map.Entry<String, String> form : liveForms(arguments[0]).entrySet()) {
            put.invoke(output, form.getKey(), form.getValue());
          }
          return null;
        };
    register.invoke(
        registration,
        Proxy.newProxyInstance(function.getClassLoader(), new Class<?>[] {function}, render));
  }
}
