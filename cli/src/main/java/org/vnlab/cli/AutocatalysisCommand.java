package org.vnlab.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Context;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.api.Observable;
import org.vnlab.api.Observation;
import org.vnlab.api.ParameterException;
import org.vnlab.api.Subnetwork;
import org.vnlab.api.SubnetworkSearch;
import org.vnlab.runner.ProgressListener;
import org.vnlab.runner.Vnlab;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "autocatalysis",
    description = "Finds the part of a network that grows fastest when the rest is food.",
    footer = {"", "Without --time-limit it stops after 60 s, with the best so far and a bound."})
final class AutocatalysisCommand extends Subcommand {
  private static final double DEFAULT_SECONDS = 60;

  @Mixin private NetworkOptions source = new NetworkOptions();

  @Option(
      names = "--food",
      paramLabel = "A,B",
      description = "Species that may not be inside; h2o means water in every compartment.")
  private List<String> food = new ArrayList<>();

  @Option(
      names = "--never-food",
      paramLabel = "A,B",
      description = "Species that a subnetwork must make if it uses them.")
  private List<String> neverFood = new ArrayList<>();

  @Option(
      names = "--only-food",
      paramLabel = "A,B",
      description = "Asks what can grow on this food and nothing else.")
  private List<String> onlyFood = new ArrayList<>();

  @Option(names = "--keep-biomass", description = "Keeps the objective and biomass reactions.")
  private boolean keepBiomass;

  @Option(
      names = "--top",
      paramLabel = "K",
      description = "Lists the K fastest, none with all the species of another.")
  private @Nullable String top;

  @Option(names = "--cores", description = "Also lists the minimal autocatalytic cores.")
  private boolean cores;

  @Option(
      names = "--minimal",
      paramLabel = "reactions|submatrices",
      description =
          "What no smaller core may lie within: a core's reactions, by default, or its reactions"
              + " and its species, which lists more.")
  private @Nullable String minimal;

  @Option(names = "--max-size", paramLabel = "N", description = "The most reactions in a core.")
  private @Nullable String maxSize;

  @Option(
      names = "--max-cores",
      paramLabel = "N",
      description = "The most cores to list; by default 100000.")
  private @Nullable String maxCores;

  @Mixin private PictureOptions pictures = new PictureOptions();
  @Mixin private SolveLimits limits = new SolveLimits();
  @Mixin private PluginOptions plugins = new PluginOptions();

  @Option(names = "--json", description = "Prints one JSON object.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    checkOptions();
    Context printing = limits.context(err());
    double seconds = Double.isFinite(limits.timeLimit()) ? limits.timeLimit() : DEFAULT_SECONDS;
    Vnlab lab = plugins.lab();
    SubnetworkSearch fastest = fastestSearch(lab, onlyFood, seconds);
    SubnetworkSearch enumeration = coreSearch(lab, seconds);
    Network network = source.read(lab);

    Set<String> said = new HashSet<>();
    Context context =
        printing
            .withTimeLimit(seconds)
            .withWarnings(
                warning -> Optional.of(warning).filter(said::add).ifPresent(printing::warn));
    Observation first =
        Observation.of(network, cores ? context.withTimeLimit(seconds / 2) : context);
    List<Subnetwork> best = fastest.find(first);
    Observation second = Observation.of(network, context);
    Optional<CoreList> listed =
        cores
            ? Optional.of(
                CoreList.of(
                    enumeration.find(second), second, !"submatrices".equalsIgnoreCase(minimal)))
            : Optional.empty();
    AutocatalysisAnswer answer = AutocatalysisAnswer.of(best, first, listed, context.secondsUsed());
    if (best.isEmpty() && answer.proven()) {
      answer =
          answer.withMessage(whyNone(network, answer.upper()) + growthWithoutMedium(lab, context));
    }
    if (json) {
      AutocatalysisJson.print(out(), answer, top != null);
    } else {
      AutocatalysisText.print(out(), answer);
    }
    out().flush();
    pictures.save(best, listed.map(CoreList::found).orElse(List.of()), err());
    return Main.DONE;
  }

  private void checkOptions() {
    if (!cores
        && (maxSize != null || maxCores != null || minimal != null || pictures.areOfCores())) {
      throw new InputException(
          "--minimal, --max-size, --max-cores and --draw are about the cores, so they need --cores");
    }
    if (!onlyFood.isEmpty() && String.join("", onlyFood).replace(",", "").isBlank()) {
      throw new InputException(
          "--only-food: expected at least one species; vnlab solve asks what grows without food");
    }
    pictures.check();
  }

  /** Says that nothing grows, and on which terms. */
  private String whyNone(Network network, double upper) {
    boolean onMedium = network.notes().stream().anyMatch(note -> note.startsWith("Supplied"));
    if (onMedium && network.reactions() == 0) {
      return "the medium made every species food, so nothing is left to grow.";
    }
    String terms = onMedium ? "" : ", whatever its food";
    if (!onlyFood.isEmpty()) {
      terms = " on this food alone";
    } else if (!food.isEmpty() || !neverFood.isEmpty()) {
      terms = " under these rules of food";
    }
    return "no part of %s can grow%s. None grows by more than %s."
        .formatted(
            onMedium ? "what the medium left of this network" : "this network",
            terms,
            AutocatalysisText.factor(upper));
  }

  /**
   * Says what grows if the species of the medium are the only food, or nothing. A medium also makes
   * food of whatever can be made from it, which hides the cycles among those.
   */
  private String growthWithoutMedium(Vnlab lab, Context context) {
    Map<String, List<String>> settings = new HashMap<>(source.settings());
    List<String> medium = settings.getOrDefault("medium", List.of());
    // A pipe cannot be read a second time.
    if (medium.isEmpty()
        || medium.stream().anyMatch(Set.of("model", "open", "closed")::contains)
        || !onlyFood.isEmpty()
        || source.path().filter(Files::isRegularFile).isEmpty()) {
      return "";
    }
    settings.remove("medium");
    try {
      Network whole = plugins.lab(new ProgressListener() {}).read(settings);
      Observation instead = Observation.of(whole, context.withWarnings(warning -> {}));
      List<Subnetwork> found = fastestSearch(lab, medium, DEFAULT_SECONDS).find(instead);
      return found.isEmpty()
          ? ""
          : " With --only-food %s in place of --medium, a subnetwork grows by %s."
              .formatted(String.join(",", medium), AutocatalysisText.factor(found.get(0).growth()));
    } catch (InputException noSuchQuestion) {
      // Another option needs the medium, or contradicts this food.
      return "";
    }
  }

  private SubnetworkSearch fastestSearch(Vnlab lab, List<String> given, double seconds) {
    List<String> settings = new ArrayList<>(setting("top", top));
    settings.addAll(List.of("only-food=" + String.join(",", given), "list=false"));
    return search(lab, "autocatalysis", seconds, settings);
  }

  private SubnetworkSearch coreSearch(Vnlab lab, double seconds) {
    List<String> settings = new ArrayList<>(setting("minimal", minimal));
    settings.addAll(setting("max-size", maxSize));
    settings.addAll(setting("max-cores", maxCores));
    settings.add("only-food=" + String.join(",", onlyFood));
    return search(lab, "autocatalytic-cores", seconds, settings);
  }

  private static List<String> setting(String key, @Nullable String value) {
    return value == null ? List.of() : List.of(key + "=" + value);
  }

  private SubnetworkSearch search(Vnlab lab, String id, double seconds, List<String> own) {
    List<String> settings = new ArrayList<>(own);
    settings.add("food=" + String.join(",", food));
    settings.add("never-food=" + String.join(",", neverFood));
    settings.addAll(List.of("keep-biomass=" + keepBiomass, "time-limit=" + seconds));
    try {
      return (SubnetworkSearch)
          lab.plugins().create(Observable.class, id, settings.toArray(String[]::new));
    } catch (ParameterException wrong) {
      throw new InputException("--" + wrong.key() + ": " + wrong.getMessage(), wrong);
    }
  }
}
