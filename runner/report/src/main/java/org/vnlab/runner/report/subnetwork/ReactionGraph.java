package org.vnlab.runner.report.subnetwork;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.vnlab.api.Amounts;
import org.vnlab.api.Network;
import org.vnlab.api.Parameter;
import org.vnlab.api.Subnetwork;
import org.vnlab.api.Text;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.io.Words;

/**
 * What a picture of a subnetwork shows: a vertex for each species inside and for each reaction.
 * Each reaction has its own vertices for food and waste, since one shared vertex for water would
 * hide the cycles behind its edges.
 */
public record ReactionGraph(double growth, List<Vertex> vertices, List<Edge> edges) {
  /** The kinds of vertex, with colours that stay apart for the colour-blind. */
  enum Kind {
    SPECIES("species inside", "#0072b2", "#d9ecf7"),
    REACTION("reaction, flux", "#444444", "#ffffff"),
    FOOD("food", "#b87700", "#fff1cc"),
    WASTE("waste", "#888888", "#f2f2f2");

    final String meaning;
    final String stroke;
    final String fill;

    Kind(String meaning, String stroke, String fill) {
      this.meaning = meaning;
      this.stroke = stroke;
      this.fill = fill;
    }
  }

  record Vertex(Kind kind, List<String> lines) {}

  /** An arrow between two vertices; its kind is that of the one that is no reaction. */
  record Edge(int from, int to, Kind kind, String label) {}

  private record Term(
      String reaction, double flux, boolean input, String species, boolean inside, double amount) {}

  /** Longer names are cut, so that one cannot stretch the whole picture. */
  private static final int LONGEST_NAME = 40;

  /** The most lines in a box of food or waste. */
  private static final int MOST_LINES = 8;

  /** Returns the graph of a subnetwork. */
  public static ReactionGraph of(Subnetwork subnetwork) {
    Network network = subnetwork.network();
    Set<Integer> inside = Arrays.stream(subnetwork.species()).boxed().collect(Collectors.toSet());
    List<Term> terms = new ArrayList<>();
    for (int i : subnetwork.reactions()) {
      double flux = subnetwork.flux(i) * (network.isTurnedRound(i) ? -1 : 1);
      for (boolean input : List.of(true, false)) {
        Amounts side = input ? subnetwork.inputs(i) : subnetwork.outputs(i);
        for (int entry = 0; entry < side.entries(); entry++) {
          int k = side.species(entry);
          if (side.amount(entry) > 0) {
            terms.add(
                new Term(
                    network.reactionName(i),
                    flux,
                    input,
                    network.speciesName(k),
                    inside.contains(k),
                    side.amount(entry)));
          }
        }
      }
    }
    return of(subnetwork.growth(), terms);
  }

  /** Returns the graph of one subnetwork's rows of {@code subnetworks.csv}. */
  public static ReactionGraph of(List<Table.Row> rows) {
    return of(
        rows.get(0).number("rho"),
        rows.stream()
            .map(
                row ->
                    new Term(
                        row.text("reaction_name"),
                        row.number("flux"),
                        row.text("side").equals("input"),
                        row.text("species_name"),
                        row.text("role").equals("inside"),
                        row.number("amount")))
            .toList());
  }

  private static ReactionGraph of(double growth, List<Term> terms) {
    ReactionGraph graph = new ReactionGraph(growth, new ArrayList<>(), new ArrayList<>());
    Map<String, Integer> species = new LinkedHashMap<>();
    Map<String, List<Term>> reactions =
        terms.stream()
            .collect(
                Collectors.groupingBy(Term::reaction, LinkedHashMap::new, Collectors.toList()));
    reactions.forEach(
        (name, own) -> {
          int reaction = graph.add(Kind.REACTION, List.of(cut(name), number(own.get(0).flux())));
          for (Term term : own.stream().filter(Term::inside).toList()) {
            int vertex =
                species.computeIfAbsent(
                    term.species(), first -> graph.add(Kind.SPECIES, List.of(cut(first))));
            graph.link(
                vertex, reaction, term.input(), term.amount() == 1 ? "" : number(term.amount()));
          }
          graph.addOutside(reaction, own, true);
          graph.addOutside(reaction, own, false);
        });
    return graph;
  }

  private void addOutside(int reaction, List<Term> terms, boolean input) {
    List<String> lines =
        terms.stream()
            .filter(term -> !term.inside() && term.input() == input)
            .map(
                term ->
                    (term.amount() == 1 ? "" : number(term.amount()) + " ") + cut(term.species()))
            .collect(Collectors.toCollection(ArrayList::new));
    if (lines.size() > MOST_LINES) {
      int hidden = lines.size() - MOST_LINES + 1;
      lines.subList(MOST_LINES - 1, lines.size()).clear();
      lines.add("and " + hidden + " more");
    }
    if (!lines.isEmpty()) {
      link(add(input ? Kind.FOOD : Kind.WASTE, lines), reaction, input, "");
    }
  }

  private int add(Kind kind, List<String> lines) {
    vertices.add(new Vertex(kind, lines));
    return vertices.size() - 1;
  }

  private void link(int vertex, int reaction, boolean input, String label) {
    edges.add(
        new Edge(
            input ? vertex : reaction,
            input ? reaction : vertex,
            vertices.get(vertex).kind(),
            label));
  }

  private static String cut(String name) {
    String shown = Words.printable(name);
    return shown.codePointCount(0, shown.length()) <= LONGEST_NAME
        ? shown
        : shown.substring(0, shown.offsetByCodePoints(0, LONGEST_NAME - 1)) + "…";
  }

  private static String number(double value) {
    return Text.number(new BigDecimal(value).round(new MathContext(3)).doubleValue());
  }

  /** Returns the heading of a picture. */
  public String title() {
    return "Growth factor " + Words.significant(growth, 7);
  }

  /** Returns the graph in the DOT language of Graphviz. */
  public String dot() {
    StringBuilder dot = new StringBuilder("digraph subnetwork {\n");
    dot.append("  label=" + quoted(List.of(title())) + "; labelloc=t;\n");
    for (int k = 0; k < vertices.size(); k++) {
      Kind kind = vertices.get(k).kind();
      dot.append(
          Words.format(
              "  v%d [label=%s, class=%s, shape=%s, style=filled, color=\"%s\", fillcolor=\"%s\"];\n",
              k,
              quoted(vertices.get(k).lines()),
              Parameter.text(kind),
              kind == Kind.SPECIES ? "ellipse" : kind == Kind.REACTION ? "box" : "note",
              kind.stroke,
              kind.fill));
    }
    for (Edge edge : edges) {
      dot.append(
          Words.format(
              "  v%d -> v%d [label=%s, color=\"%s\", style=%s];\n",
              edge.from(),
              edge.to(),
              quoted(List.of(edge.label())),
              edge.kind().stroke,
              edge.kind() == Kind.SPECIES ? "bold" : "dashed"));
    }
    return dot + "}\n";
  }

  /** Graphviz reads backslash escapes and HTML entities in a label. */
  private static String quoted(List<String> lines) {
    return lines.stream()
        .map(line -> line.replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;"))
        .collect(Collectors.joining("\\n", "\"", "\""));
  }
}
