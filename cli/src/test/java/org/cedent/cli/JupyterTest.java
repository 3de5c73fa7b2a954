package org.cedent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JupyterTest {
  @TempDir Path data;

  @Test
  void notebook01RunsThroughNbclient() throws Exception {
    drive(
        "notebook",
        Workspace.PROJECT
            .resolve("notebooks/01-reinsurance-with-neural-networks.ipynb")
            .toString());
  }

  @Test
  void trainingCanBeInterruptedAndTheKernelGoesOn() throws Exception {
    drive("session");
  }

  @Test
  void labOpensAnyFolderWithItsOwnKernelFirstAndWritesNothingInTheInstallation() throws Exception {
    Programs.find("sh");
    Path jupyter =
        Files.writeString(
            data.resolve("jupyter-lab"),
            "#!/bin/sh\necho \"$PWD\" \"${JUPYTER_PATH%:*}\"/kernels/*/* \"${JUPYTER_PATH#*:} $*\"\n");
    assertThat(jupyter.toFile().setExecutable(true)).isTrue();
    Path notebooks = Files.createDirectories(data.resolve("home/notebooks"));
    Files.createFile(notebooks.resolve("own.ipynb"));
    String started = cedent("lab", "--", "--no-browser").out();
    assertThat(started)
        .startsWith(notebooks + " ")
        .endsWith("java/kernel.json theirs --no-browser\n");
    assertThat(Path.of(started.split(" ")[1])).doesNotExist();
    assertThat(data.resolve("home").toFile().list()).containsExactly("notebooks");

    Path handouts = Files.createDirectory(data.resolve("week 1"));
    assertThat(cedent("lab", "--installed-kernel", handouts.toString(), "--", "--port", "9").out())
        .startsWith(handouts + " ")
        .endsWith("cedent/kernel.json theirs --port 9\n");
    assertThat(cedent("lab", "--", "own.ipynb").out()).endsWith("theirs own.ipynb\n");
    assertThat(cedent("lab", "week 2").err()).contains("there is no folder");
    Files.delete(jupyter);
    assertThat(cedent("lab"))
        .matches(result -> result.status() == 2 && result.err().contains("environment.yml"));
  }

  @Test
  void installingRegistersTheKernelAndReplacesNoOther() throws Exception {
    Path java = data.resolve("user/kernels/java/kernel.json");
    assertThat(cedent("kernel", "--install").out()).contains(java.toString());
    assertThat(cedent("kernel", "--install").out()).contains(java.toString());
    assertThat(java).content().contains("{connection_file}", "\"message\"");
    Files.writeString(java, "IJava");
    assertThat(cedent("kernel", "--install", "--prefix", data.toString()).out()).contains("choose");
    assertThat(data.resolve("share/jupyter/kernels").toFile().list()).containsExactly("cedent");
    assertThat(java).hasContent("IJava");
    assertThat(cedent("kernel").status()).isEqualTo(2);
  }

  private Workspace.Result cedent(String... arguments) throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    var command =
        new ProcessBuilder(
            java,
            "-Dcedent.home=" + data.resolve("home"),
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName());
    command.command().addAll(List.of(arguments));
    command.environment().put("PATH", data.toString());
    command.environment().put("JUPYTER_PATH", "theirs");
    command.environment().put("JUPYTER_DATA_DIR", data.resolve("user").toString());
    return Programs.run(command);
  }

  private void drive(String... arguments) throws IOException, InterruptedException {
    var command =
        new ProcessBuilder(Programs.pythonWith("nbclient"), "src/test/python/drive_kernel.py");
    command.command().addAll(List.of(arguments));
    new KernelSpec(data, "java").write(Workspace.PROJECT);
    command.environment().put("JUPYTER_PATH", data.toString());
    assertThat(Programs.succeed(command).out()).endsWith("ok\n");
  }
}
