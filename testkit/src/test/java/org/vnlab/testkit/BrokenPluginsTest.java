package org.vnlab.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vnlab.api.ColumnDeclaration;
import org.vnlab.api.Context;
import org.vnlab.api.Declarations;
import org.vnlab.api.Generator;
import org.vnlab.api.Network;
import org.vnlab.api.Observable;
import org.vnlab.api.Observation;
import org.vnlab.api.Param;
import org.vnlab.api.Plugin;
import org.vnlab.api.PluginKind;
import org.vnlab.api.Prices;
import org.vnlab.api.Solution;
import org.vnlab.api.Solver;
import org.vnlab.api.TableDeclaration;
import org.vnlab.api.TableRow;
import org.vnlab.runner.catalog.Catalog;
import org.vnlab.runner.catalog.ListedModule;
import org.vnlab.runner.catalog.PluginSource;

class BrokenPluginsTest {
  enum Flaw {
    NONE,
    BOASTS,
    FALSE_BOUND,
    NEGATIVE,
    THROWS,
    BAD_REPORT,
    BAD_PRICES,
    UNDECLARED,
    MISSES_RHO,
    STATEFUL,
    THREADS,
    SHARED,
    DEAF,
    RESERVED_COLUMN,
    DRIFTING_COLUMN,
    TIMED_COLUMN,
    WARM_BOAST,
    WARM_STATE
  }

  @Plugin(id = "flawed", doc = "")
  static final class Flawed implements Solver {
    record Options(@Param(doc = "", orElse = "none") Flaw flaw) {}

    private final Flaw flaw;
    private final AtomicLong calls = new AtomicLong();
    private volatile int shared;

    Flawed(Options options) {
      flaw = options.flaw();
    }

    @Override
    public Solution maximise(Network network, Context context) {
      double[] fluxes = new double[network.reactions()];
      Arrays.fill(fluxes, flaw == Flaw.NEGATIVE ? -1 : 1);
      shared = fluxes.length;
      context.report(flaw == Flaw.BAD_REPORT ? new double[fluxes.length] : fluxes);
      context.report(null, flaw == Flaw.BAD_PRICES ? Prices.of(-1) : null, 1);
      sleep(flaw == Flaw.SHARED ? 30 : flaw == Flaw.DEAF && fluxes.length > 100 ? 60_000 : 0);
      Solution solution = Solution.of(fluxes);
      return switch (flaw) {
        case BOASTS -> solution.withClaim(9);
        case FALSE_BOUND -> solution.withSearchBound(network.growth(fluxes));
        case THROWS -> throw new ArithmeticException("oops");
        case STATEFUL -> solution.withSteps(calls.incrementAndGet());
        case THREADS -> solution.withSteps(context.threads());
        case SHARED -> solution.withSteps(shared);
        case UNDECLARED -> solution.withDiagnostic("moves", 1).withDiagnostic("secret", 1);
        case RESERVED_COLUMN -> solution.withDiagnostic("rho", 1);
        case DRIFTING_COLUMN -> solution.withDiagnostic("calls", (double) calls.incrementAndGet());
        case TIMED_COLUMN ->
            solution.withDiagnostic("lp_seconds", (double) calls.incrementAndGet());
        default -> solution;
      };
    }

    @Override
    public Solution maximiseFrom(Network network, Solution start, Context context) {
      return switch (flaw) {
        case WARM_BOAST -> start.withClaim(9);
        case WARM_STATE -> start.withSteps(calls.incrementAndGet());
        default -> start;
      };
    }

    @Override
    public Optional<Declarations> declaredOutput() {
      return Declarations.ofColumns(ColumnDeclaration.of("moves", ""));
    }

    private static void sleep(long millis) {
      try {
        Thread.sleep(millis);
      } catch (InterruptedException ended) {
        Thread.currentThread().interrupt();
      }
    }

    @Override
    public Solution solveAt(Network network, double rho, Context context) {
      return flaw == Flaw.MISSES_RHO ? maximise(network, context) : Solution.skipped("no");
    }
  }

  @Plugin(id = "drifting", doc = "")
  static final class Drifting implements Generator {
    private final AtomicLong calls = new AtomicLong();

    @Override
    public Network generate(Context context) {
      return Network.of(new double[][] {{calls.incrementAndGet()}}, new double[][] {{1}});
    }
  }

  @Plugin(id = "mute", doc = "")
  static final class Mute implements Observable {
    @Override
    public void measure(Observation observation) {}
  }

  @Plugin(id = "secretive", doc = "")
  static final class Secretive implements Observable {
    @Override
    public void measure(Observation observation) {
      observation.record("hidden", 1);
      observation.record(TableRow.of("known").key("x", 1).mean("y", 1).sum("z", 1));
      observation.record(TableRow.of("unknown").mean("y", 1));
    }

    @Override
    public Optional<Declarations> declaredOutput() {
      return Declarations.ofTables(
          TableDeclaration.of("known", TableDeclaration.Kind.CURVE, "").with("y", ""));
    }
  }

  private static final Catalog CATALOG =
      Catalog.load(
          List.of(
              new PluginSource(
                  new ListedModule(
                      List.of(Flawed.class, Drifting.class, Mute.class, Secretive.class)),
                  "test",
                  "")));

  private static Optional<String> violation(
      PluginKind kind, String id, String check, String... settings) throws InterruptedException {
    return Contract.checks(CATALOG, kind, id, settings).stream()
        .filter(each -> each.name().contains(check))
        .findFirst()
        .orElseThrow()
        .run();
  }

  @ParameterizedTest
  @CsvSource({
    "boasts, true claims, claimed rho = 9",
    "false-bound, true claims, but the optimum is 1.41",
    "negative, legal fluxes, is irreversible",
    "throws, legal fluxes, ArithmeticException: oops",
    "bad-report, legal fluxes, reported illegal fluxes",
    "bad-prices, legal fluxes, reported illegal prices",
    "undeclared, declares all, but not the column secret;",
    "misses-rho, asked for, asked for rho = 1.6",
    "stateful, same seed, keep no state",
    "threads, number of threads, context.fork",
    "shared, parallel, local variables",
    "reserved-column, diagnostics, vnlab has a column rho",
    "drifting-column, diagnostics, {calls=1.0} and {calls=2.0}",
    "warm-boast, warm start, claimed rho = 9",
    "warm-state, warm start, one start and one seed",
    "deaf, time limit, poll context.shouldStop()"
  })
  void eachFlawOfASolverIsFoundAndExplained(String flaw, String check, String message)
      throws InterruptedException {
    assertThat(violation(PluginKind.SOLVER, "flawed", check, "flaw=" + flaw))
        .get()
        .asString()
        .contains(message);
  }

  @ParameterizedTest
  @CsvSource({"timed-column, diagnostics", "none, warm start", "none, declares all"})
  void aTimeAmongTheDiagnosticsAndASoundWarmStartPass(String flaw, String check)
      throws InterruptedException {
    assertThat(violation(PluginKind.SOLVER, "flawed", check, "flaw=" + flaw)).isEmpty();
  }

  @Test
  void brokenGeneratorsAndObservablesAreFound() throws InterruptedException {
    assertThat(violation(PluginKind.GENERATOR, "drifting", "same seed"))
        .get()
        .asString()
        .contains("different results");
    assertThat(violation(PluginKind.OBSERVABLE, "mute", "measures"))
        .get()
        .asString()
        .contains("recorded nothing");
  }

  @Test
  void anObservableThatDeclaresAnythingMustDeclareAll() throws InterruptedException {
    assertThat(violation(PluginKind.OBSERVABLE, "secretive", "declares all"))
        .get()
        .asString()
        .contains(
            "not the column hidden, the column x of the table known, the column z of the table known, the table unknown;");
    assertThat(Contract.checks(CATALOG, PluginKind.OBSERVABLE, "mute"))
        .noneMatch(check -> check.name().contains("declares"));
  }
}
