package org.vnlab.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vnlab.api.Parameters;
import org.vnlab.runner.config.FigureOutput;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.report.Page;
import org.vnlab.runner.report.Section;

/** These tests have the class path that a plugin project's tests get. */
class LibrariesTest {
  @Test
  void theTestkitBringsNoDrawingLibrary() {
    assertThat(System.getProperty("java.class.path").split(File.pathSeparator))
        .anyMatch(entry -> entry.contains("guice"))
        .noneMatch(entry -> entry.matches(".*(jsvg|pdfbox|org\\.eclipse\\.).*\\.jar"));
  }

  @Test
  void withoutThemAFigureIsStillDrawnAsSvg(@TempDir Path folder) throws IOException {
    Table table = Table.of(List.of(new Table.Row(Map.of("a", "1", "b", "2"))));
    List<Section> sections =
        List.of(new Section("").figure("one", table, Table.of(List.of()), "x=a", "y=b"));
    FigureOutput pdf = Parameters.of(FigureOutput.class, "format=pdf");
    assertThat(Page.write(folder, "", "", sections, own -> pdf))
        .singleElement()
        .asString()
        .contains("one.pdf is not written", "vnlab-runner");
    assertThat(folder.resolve("figures/one.svg")).content().contains("<svg");
  }
}
