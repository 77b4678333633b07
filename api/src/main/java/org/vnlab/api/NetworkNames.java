package org.vnlab.api;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Matches what a user calls a species with the ids that metabolic models give it. */
final class NetworkNames {
  /** An SBML id has only letters, digits and _, so COBRA tools spell other characters out. */
  private static final Pattern ESCAPE =
      Pattern.compile("__(\\d{2,3})__|_(DASH|LPAREN|RPAREN|LSQBKT|RSQBKT|FSLASH|COMMA|PERIOD)_");

  private static final Map<String, String> SPELLED_OUT =
      Map.of(
          "DASH", "-", "LPAREN", "(", "RPAREN", ")", "LSQBKT", "[", "RSQBKT", "]", "FSLASH", "/",
          "COMMA", ",", "PERIOD", ".");
  private static final Pattern BRACKETED = Pattern.compile(" ?(?:\\[(\\w+)]|\\(([a-z]\\d?)\\))$");
  private static final Pattern SUFFIX = Pattern.compile("_[a-z]{1,3}\\d?$");

  /** The same sugar is glc-D, glc_D or glc__D, by the age of the model. */
  private static final Pattern JOINT = Pattern.compile("[-_]+");

  /** A name fits a species if its form, {@code ofName}, is among that species' {@code forms}. */
  private static final class Rule {
    private final UnaryOperator<String> ofName;
    private final IntFunction<Stream<String>> forms;
    private @Nullable Map<String, List<Integer>> index;

    Rule(UnaryOperator<String> ofName, IntFunction<Stream<String>> forms) {
      this.ofName = ofName;
      this.forms = forms;
    }

    /** The forms take several patterns each, so they are worked out once, and only if needed. */
    synchronized List<Integer> fitting(String name, int species) {
      if (index == null) {
        Map<String, List<Integer>> found = new HashMap<>();
        for (int k = 0; k < species; k++) {
          for (String form : forms.apply(k).distinct().toList()) {
            found.computeIfAbsent(form, first -> new ArrayList<>()).add(k);
          }
        }
        index = found;
      }
      return index.getOrDefault(ofName.apply(name), List.of());
    }
  }

  private final int species;
  private final List<Rule> rules;

  /** The rules go from the strictest to the loosest, and the first that finds anything holds. */
  NetworkNames(Network network) {
    species = network.species();
    IntFunction<String> id = network::speciesName;
    IntFunction<String> words = network::speciesDescription;
    UnaryOperator<String> asIs = name -> name;
    UnaryOperator<String> spelled = name -> spelling(decoded(name));
    rules =
        List.of(
            new Rule(asIs, k -> Stream.of(id.apply(k), unbracketed(id.apply(k)))),
            new Rule(asIs, k -> Stream.of(decoded(id.apply(k)))),
            new Rule(spelled, k -> Stream.of(spelled.apply(id.apply(k)))),
            new Rule(spelled, k -> Stream.of(withoutCompartment(id.apply(k)))),
            new Rule(asIs, k -> Stream.of(unbracketed(words.apply(k)))),
            new Rule(asIs, k -> Stream.of(words.apply(k))),
            // In a name of two letters the case matters, as in CO and Co; no form is a blank.
            new Rule(
                name -> name.length() > 2 ? lower(spelled.apply(name)) : " ",
                k -> Stream.of(lower(withoutCompartment(id.apply(k))))),
            new Rule(NetworkNames::lower, k -> Stream.of(lower(unbracketed(words.apply(k))))));
  }

  int[] speciesCalled(String name) {
    for (Rule rule : name.isBlank() ? List.<Rule>of() : rules) {
      List<Integer> found = rule.fitting(name, species);
      if (!found.isEmpty()) {
        return found.stream().mapToInt(Integer::intValue).toArray();
      }
    }
    return new int[0];
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }

  private static String decoded(String id) {
    return ESCAPE
        .matcher(id.startsWith("M_") ? id.substring(2) : id)
        .replaceAll(escape -> Matcher.quoteReplacement(character(escape)));
  }

  private static String character(MatchResult escape) {
    return escape.group(1) == null
        ? SPELLED_OUT.getOrDefault(escape.group(2), "")
        : Character.toString(Integer.parseInt(escape.group(1)));
  }

  private static String spelling(String name) {
    String suffixed = BRACKETED.matcher(name).replaceFirst("_$1$2");
    return JOINT.matcher(suffixed).replaceAll("_");
  }

  private static String unbracketed(String name) {
    return BRACKETED.matcher(name).replaceFirst("");
  }

  private static String withoutCompartment(String id) {
    String name = decoded(id);
    String bare = unbracketed(name);
    return spelling(bare.equals(name) ? SUFFIX.matcher(name).replaceFirst("") : bare);
  }
}
