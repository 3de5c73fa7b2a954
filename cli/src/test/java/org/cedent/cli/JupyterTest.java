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
  void labStartsJupyterInTheNotebooksWithItsOwnKernelFirst() throws Exception {
    Programs.find("sh");
    Path jupyter =
        Files.writeString(
            data.resolve("jupyter-lab"), "#!/bin/sh\necho \"$PWD $JUPYTER_PATH $*\"\n");
    assertThat(jupyter.toFile().setExecutable(true)).isTrue();
    Files.createDirectory(data.resolve("notebooks"));
    assertThat(lab().out())
        .endsWith("notebooks " + data.resolve("out/jupyter") + ":theirs --no-browser\n");
    assertThat(data.resolve("out/jupyter/kernels/java/kernel.json"))
        .content()
        .contains("\"message\"");
    assertThat(lab("--installed-kernel").out()).contains("jupyter-beside:theirs");
    assertThat(data.resolve("out/jupyter-beside/kernels").toFile().list())
        .containsExactly("cedent");
    Files.delete(jupyter);
    assertThat(lab())
        .matches(result -> result.status() == 2 && result.err().contains("environment.yml"));
  }

  private Workspace.Result lab(String... options) throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    var command =
        new ProcessBuilder(
            java,
            "-Dcedent.home=" + data,
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "lab",
            "--",
            "--no-browser");
    command.command().addAll(command.command().indexOf("--"), List.of(options));
    command.environment().put("PATH", data.toString());
    command.environment().put("JUPYTER_PATH", "theirs");
    return Programs.run(command);
  }

  private void drive(String... arguments) throws IOException, InterruptedException {
    var command =
        new ProcessBuilder(Programs.pythonWith("nbclient"), "src/test/python/drive_kernel.py");
    command.command().addAll(List.of(arguments));
    LabCommand.writeKernelSpec("java", data, Workspace.PROJECT);
    command.environment().put("JUPYTER_PATH", data.toString());
    assertThat(Programs.succeed(command).out()).endsWith("ok\n");
  }
}
