package org.vnlab.runner.store;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Status;

/**
 * The verified outcome of one solver's run. An unknown number is NaN.
 *
 * @param status a {@link Status} label, or {@link #MEASURED}
 * @param upperSource "prices", "search" or empty
 * @param sharedCores whether other rows ran at the same time
 * @param trace verified intermediate results, unless they are many; see {@link #reports}
 * @param saved the solution itself, if the experiment saves fluxes
 * @param temporaryFault why the row should be solved again next time, or empty
 * @param disturbedBy what touched its time, in a run whose times are compared
 * @param packedTrace a long trace, as a {@link PackedTrace}
 * @param thinned whether the trace lacks improvements that the costs of targets need
 */
public record Solve(
    String status,
    double rho,
    double upper,
    String upperSource,
    double seconds,
    long steps,
    String method,
    String kernel,
    String message,
    List<String> warnings,
    boolean sharedCores,
    List<TracePoint> trace,
    @Nullable SavedSolution saved,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, Double> diagnostics,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) String temporaryFault,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) String disturbedBy,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> packedTrace,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean thinned) {

  /** The status of a row in an experiment without solvers. */
  public static final String MEASURED = "measured";

  private static final int LONGEST_PLAIN_TRACE = 200;

  /** A record leaves out what is empty, and packs a long trace. */
  public Solve {
    diagnostics = Objects.requireNonNullElse(diagnostics, Map.of());
    temporaryFault = Objects.requireNonNullElse(temporaryFault, "");
    disturbedBy = Objects.requireNonNullElse(disturbedBy, "");
    packedTrace = Objects.requireNonNullElse(packedTrace, List.of());
    if (trace.size() > LONGEST_PLAIN_TRACE) {
      packedTrace = PackedTrace.pack(trace);
      trace = List.of();
    }
  }

  /** Returns the verified intermediate results. Each has a higher growth or a lower bound. */
  public List<TracePoint> reports() {
    return packedTrace.isEmpty() ? trace : PackedTrace.unpack(packedTrace);
  }

  /** Returns the outcome of a row that has no solver. */
  public static Solve unsolved() {
    return without(MEASURED, "", Double.NaN);
  }

  /** Returns the outcome of a row that gave no verdict. */
  public static Solve failed(String reason, double seconds) {
    return without(Status.FAILED.label(), reason, seconds);
  }

  private static Solve without(String status, String message, double seconds) {
    return new Solve(
        status,
        Double.NaN,
        Double.NaN,
        "",
        seconds,
        0,
        "",
        "",
        message,
        List.of(),
        false,
        List.of(),
        null,
        Map.of(),
        "",
        "",
        List.of(),
        false);
  }

  /** Returns whether the row failed. */
  @JsonIgnore
  public boolean isFailed() {
    return status.equals(Status.FAILED.label());
  }

  /** Returns whether the next run solves the row again. */
  public boolean needsRetry() {
    return isFailed() || !temporaryFault.isEmpty();
  }

  /** Returns whether there is a solution with a finite growth factor. */
  @JsonIgnore
  public boolean isMeasurable() {
    return Double.isFinite(rho);
  }
}
