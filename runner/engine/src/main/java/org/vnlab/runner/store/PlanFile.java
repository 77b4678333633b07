package org.vnlab.runner.store;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.vnlab.api.InputException;
import org.vnlab.runner.config.ConfigSource;
import org.vnlab.runner.io.AtomicFile;
import org.vnlab.runner.io.Json;
import org.vnlab.runner.plan.Plan;
import org.vnlab.runner.plan.RowIndex;

/**
 * The experiment that last started in an output folder. {@code run.json} describes the tables,
 * which may be older.
 */
public record PlanFile(ConfigSource config, @JsonProperty("roster") RowIndex rowIndex) {
  private static Path in(Path folder) {
    return folder.resolve(Store.FOLDER).resolve("plan.json");
  }

  /** Records a plan, unless the folder has it already. */
  public static void write(Plan plan, Path folder) throws IOException {
    String text = Json.pretty(new PlanFile(plan.experiment().source(), plan.rowIndex()));
    if (!Files.exists(in(folder))
        || !Arrays.equals(Files.readAllBytes(in(folder)), text.getBytes(StandardCharsets.UTF_8))) {
      AtomicFile.write(in(folder), text);
    }
  }

  /** Reads an output folder's plan, and refuses other programs' folders and later releases'. */
  public static PlanFile read(Path folder) throws IOException {
    RunFile.read(folder);
    try {
      return Json.MAPPER.readValue(Files.readAllBytes(in(folder)), PlanFile.class);
    } catch (NoSuchFileException | JsonProcessingException lost) {
      throw new InputException(
          in(folder)
              + " is missing or damaged; vnlab run writes it again, and keeps the stored rows",
          lost);
    }
  }

  /** Reads an output folder's plan, unless it has none that is whole. */
  public static Optional<PlanFile> find(Path folder) throws IOException {
    try {
      return Optional.of(read(folder));
    } catch (InputException none) {
      return Optional.empty();
    }
  }
}
