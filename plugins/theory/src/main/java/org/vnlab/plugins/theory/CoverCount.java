package org.vnlab.plugins.theory;

import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.special.Beta;
import org.vnlab.api.ColumnDeclaration;
import org.vnlab.api.Declarations;
import org.vnlab.api.Ensemble;
import org.vnlab.api.Plugin;
import org.vnlab.api.Prediction;
import org.vnlab.api.Theory;

/**
 * The exact probability that a fully connected network of finite size has ρ* ≥ 1.
 *
 * <p>It has if some s ≠ 0 meets M + N − R inequalities: (A − B)s ≥ 0, and s_i ≥ 0 for all but the R
 * reversible reactions. With equal means, turning a row or a column of A − B round leaves the
 * ensemble as it is. So each of the 2^(M + N − R) choices of sides is as likely to have a solution
 * as any other, and the probability is the share of them that are regions of N-space. Counting
 * those gives P(X ≤ N − 1), with X binomial for M + N − R − 1 trials of probability 1/2. This
 * equals the incomplete beta function I_½(M − R, N), which also joins the whole numbers smoothly.
 *
 * <p>Source of the count: T. M. Cover, IEEE Transactions on Electronic Computers 14 (1965) 326–334.
 */
@Plugin(
    id = "cover",
    doc =
        "The exact probability, grows, that a fully connected network of any size has rho* >= 1."
            + " Measure it with columns: {grows: rho >= 1}.")
public final class CoverCount implements Theory {
  @Override
  public Prediction optimum(Ensemble ensemble) {
    if (ensemble.meanOutput() != ensemble.meanInput()) {
      return Prediction.declined("the count needs equal mean inputs and outputs");
    }
    double reactions = ensemble.reactions();
    double excess = reactions / ensemble.n() - ensemble.phi() * reactions;
    return Prediction.of(
        Map.of("grows", excess > 0 ? Beta.regularizedBeta(0.5, excess, reactions) : 1));
  }

  @Override
  public Optional<Declarations> declaredOutput() {
    return Declarations.ofColumns(
        ColumnDeclaration.of("grows", "The probability that rho* is at least 1.")
            .withSymbol("$P(ρ* ≥ 1)$"));
  }
}
