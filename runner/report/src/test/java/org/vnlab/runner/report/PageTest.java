package org.vnlab.runner.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vnlab.api.Parameters;
import org.vnlab.runner.config.FigureOutput;
import org.vnlab.runner.io.Table;

class PageTest {
  private static Table points(int count) {
    return Table.of(
        IntStream.range(0, count)
            .mapToObj(
                k ->
                    new Table.Row(
                        Map.of(
                            "a",
                            "" + k,
                            "b",
                            "" + Math.sin(k),
                            "b_se",
                            "0.1",
                            "instance",
                            "i" + k)))
            .toList());
  }

  @Test
  void aPageStaysUnderFiveMegabytesWhateverItsFigures(@TempDir Path folder) throws IOException {
    Section section = new Section("Many").table(points(100_000));
    Table table = points(3000);
    IntStream.range(0, 14)
        .forEach(k -> section.figure("f" + k, table, Table.of(List.of()), "x=a", "y=b"));
    assertThat(Page.write(folder, "", "", List.of(section), own -> own)).isEmpty();
    assertThat(Files.size(folder.resolve(Page.REPORT))).isBetween(3_000_000L, 5_000_000L);
    assertThat(
            Files.readString(folder.resolve(Page.REPORT))
                .contains("<img src=\"./figures/f13.svg\""))
        .isTrue();
  }

  @Test
  void anIndexShowsAFigureForAPaperAtItsSizeForTheScreen(@TempDir Path folder) throws IOException {
    List<Section> sections =
        List.of(new Section("One").figure("f", points(3), Table.of(List.of()), "x=a", "y=b"));
    Page.write(folder, "", "", sections, own -> Parameters.of(FigureOutput.class, "width=3in"));
    assertThat(folder.resolve("figures/f.svg")).content().contains(" width=\"288\"");
    assertThat(FigureFolder.preview(folder, FigureFolder.list(folder).get(0)))
        .contains("f.screen.svg");
    String screen = Files.readString(folder.resolve("figures/f.screen.svg"));

    Page.write(folder, "", "", sections, own -> own);
    assertThat(folder.resolve("figures/f.svg")).content().isEqualTo(screen);
    assertThat(folder.resolve("figures/f.screen.svg")).doesNotExist();
  }
}
