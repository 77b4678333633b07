package org.vnlab.runner.io;

import com.google.common.base.Splitter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The LaTeX commands that stand for a sign, an accent or a function's name. */
final class LatexSymbols {
  static final Map<String, String> SIGNS = signs();

  /** Each is a combining character. */
  static final Map<String, String> ACCENTS =
      Map.of(
          "bar",
          "\u0304",
          "overline",
          "\u0304",
          "hat",
          "\u0302",
          "tilde",
          "\u0303",
          "dot",
          "\u0307");

  static final Set<String> FUNCTIONS =
      Set.of(
          "ln", "log", "exp", "max", "min", "sup", "inf", "lim", "sin", "cos", "tan", "tanh",
          "det");

  private LatexSymbols() {}

  private static Map<String, String> signs() {
    Map<String, String> signs =
        new HashMap<>(
            Splitter.onPattern("\\s+")
                .omitEmptyStrings()
                .withKeyValueSeparator('=')
                .split(
                    """
                    alpha=α beta=β gamma=γ delta=δ epsilon=ε varepsilon=ε zeta=ζ eta=η theta=θ
                    vartheta=ϑ iota=ι kappa=κ lambda=λ mu=μ nu=ν xi=ξ pi=π rho=ρ varrho=ρ sigma=σ
                    tau=τ upsilon=υ phi=φ varphi=φ chi=χ psi=ψ omega=ω
                    Gamma=Γ Delta=Δ Theta=Θ Lambda=Λ Xi=Ξ Pi=Π Sigma=Σ Phi=Φ Psi=Ψ Omega=Ω
                    le=≤ leq=≤ ge=≥ geq=≥ ne=≠ neq=≠ approx=≈ sim=∼ simeq=≃ equiv=≡ propto=∝ ll=≪ gg=≫
                    in=∈ to=→ rightarrow=→ leftarrow=← pm=± mp=∓ times=× cdot=· div=÷ circ=° ast=*
                    star=* prime=′ infty=∞ partial=∂ nabla=∇ sum=∑ prod=∏ int=∫ ell=ℓ langle=⟨
                    rangle=⟩ vert=| lvert=| rvert=| mid=| |=‖ ldots=… dots=… cdots=… %=% &=& #=# _=_
                    $=$ {={ }=} !=
                    """));
    List.of(" ", ",", ";", ":", "quad", "qquad").forEach(space -> signs.put(space, " "));
    return Map.copyOf(signs);
  }

  /** Returns the commands' names, for a hint. */
  static Set<String> names() {
    Set<String> names = new TreeSet<>(SIGNS.keySet());
    names.addAll(ACCENTS.keySet());
    names.addAll(FUNCTIONS);
    names.addAll(
        List.of("mathrm", "mathit", "mathbf", "text", "rm", "sqrt", "frac", "left", "right"));
    return names;
  }
}
