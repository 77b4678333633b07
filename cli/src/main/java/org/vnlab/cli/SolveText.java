package org.vnlab.cli;

import java.io.PrintWriter;
import java.util.List;
import org.vnlab.api.Network;
import org.vnlab.api.Text;
import org.vnlab.api.Verdict;
import org.vnlab.runner.execute.Attempt;

/** The answer of {@code solve}, for reading. */
final class SolveText {
  private SolveText() {}

  static void print(PrintWriter out, String solver, Network network, Attempt attempt) {
    Verdict verdict = attempt.verdict();
    new TextTable()
        .row(List.of("solver", solver))
        .row(List.of("status", verdict.status().label()))
        .row(List.of("rho", Text.number(verdict.rho())))
        .row(List.of("upper", Text.number(verdict.upper().orElse(Double.NaN))))
        .row(List.of("message", verdict.message()))
        .print(out, "");
  }
}
