package org.vnlab.runner.report.subnetwork;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.elk.alg.layered.LayeredLayoutProvider;
import org.eclipse.elk.alg.layered.options.CycleBreakingStrategy;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.alg.layered.options.NodePlacementStrategy;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.options.EdgeRouting;
import org.eclipse.elk.core.util.NullElkProgressMonitor;
import org.eclipse.elk.graph.ElkBendPoint;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkEdgeSection;
import org.eclipse.elk.graph.ElkLabel;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.util.ElkGraphUtil;
import org.vnlab.api.InputException;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.report.draw.Markup;
import org.vnlab.runner.report.draw.Picture;
import org.vnlab.runner.report.subnetwork.ReactionGraph.Edge;
import org.vnlab.runner.report.subnetwork.ReactionGraph.Kind;
import org.vnlab.runner.report.subnetwork.ReactionGraph.Vertex;

/**
 * Draws a {@link ReactionGraph}, laid out in layers by the Eclipse Layout Kernel. Units are pixels.
 */
public final class SubnetworkSvg {
  /** Beyond this nobody can read the picture, and the layout takes minutes. */
  private static final int MOST_VERTICES = 1000;

  /** Text is not measured, so that no font is needed; this fits a 12 px sans-serif face. */
  private static final double LETTER = 7;

  private static final double LINE = 14;
  private static final double PADDING = 6;
  private static final double ARROW = 7;

  /** The room for the title and the legend. */
  private static final double HEAD = 62;

  private static final double LEAST_WIDTH = 380;

  private final StringBuilder svg = new StringBuilder();

  private SubnetworkSvg() {}

  /**
   * Lays a graph out.
   *
   * @throws InputException if the graph is too large to draw
   */
  public static Picture of(ReactionGraph graph) {
    if (graph.vertices().size() > MOST_VERTICES) {
      throw new InputException(
          Words.format(
              "the picture would have %,d boxes, and the limit is %,d; DOT has no limit",
              graph.vertices().size(), MOST_VERTICES));
    }
    return new SubnetworkSvg().draw(graph);
  }

  private Picture draw(ReactionGraph graph) {
    // This registers the types of the layout's options.
    LayoutMetaDataService.getInstance();
    ElkNode page = ElkGraphUtil.createGraph();
    List<ElkNode> nodes = new ArrayList<>();
    for (Vertex vertex : graph.vertices()) {
      ElkNode node = ElkGraphUtil.createNode(page);
      node.setDimensions(width(vertex), height(vertex));
      nodes.add(node);
    }
    List<ElkEdge> routes = new ArrayList<>();
    for (Edge edge : graph.edges()) {
      ElkEdge route = ElkGraphUtil.createSimpleEdge(nodes.get(edge.from()), nodes.get(edge.to()));
      route.setProperty(LayeredOptions.PRIORITY_STRAIGHTNESS, edge.kind() == Kind.SPECIES ? 5 : 0);
      if (!edge.label().isEmpty()) {
        ElkGraphUtil.createLabel(edge.label(), route)
            .setDimensions(edge.label().length() * LETTER, LINE);
      }
      routes.add(route);
    }
    layOut(page);
    double width = Math.max(LEAST_WIDTH, page.getWidth());
    add(
        "<text x=\"12\" y=\"20\" font-size=\"14\" font-weight=\"bold\">%s</text>",
        Markup.escape(graph.title()));
    add("<g font-size=\"12\" text-anchor=\"middle\">");
    legend();
    add("<g transform=\"translate(%.1f %.0f)\">", (width - page.getWidth()) / 2, HEAD);
    for (int k = 0; k < routes.size(); k++) {
      arrow(graph.edges().get(k), routes.get(k));
    }
    for (int k = 0; k < nodes.size(); k++) {
      box(graph.vertices().get(k), nodes.get(k).getX(), nodes.get(k).getY());
    }
    return new Picture(
        graph.title(), width, page.getHeight() + HEAD, Picture.PIXEL, svg + "</g></g>");
  }

  private static void layOut(ElkNode page) {
    page.setProperty(LayeredOptions.DIRECTION, Direction.DOWN);
    page.setProperty(LayeredOptions.EDGE_ROUTING, EdgeRouting.ORTHOGONAL);
    page.setProperty(LayeredOptions.CYCLE_BREAKING_STRATEGY, CycleBreakingStrategy.GREEDY);
    page.setProperty(LayeredOptions.NODE_PLACEMENT_STRATEGY, NodePlacementStrategy.NETWORK_SIMPLEX);
    page.setProperty(LayeredOptions.SPACING_NODE_NODE_BETWEEN_LAYERS, 22.0);
    page.setProperty(LayeredOptions.SPACING_EDGE_NODE_BETWEEN_LAYERS, 13.0);
    page.setProperty(LayeredOptions.SPACING_EDGE_NODE, 14.0);
    new LayeredLayoutProvider().layout(page, new NullElkProgressMonitor());
  }

  private static double width(Vertex vertex) {
    int letters = vertex.lines().stream().mapToInt(String::length).max().orElse(0);
    return Math.max(4, letters) * LETTER + 3 * PADDING;
  }

  private static double height(Vertex vertex) {
    return vertex.lines().size() * LINE + PADDING * 1.5;
  }

  private void legend() {
    double x = 12;
    for (Kind kind : Kind.values()) {
      Vertex sample = new Vertex(kind, List.of(kind.meaning));
      box(sample, x, 30);
      x += width(sample) - 1 + PADDING;
    }
  }

  private void box(Vertex vertex, double x, double y) {
    Kind kind = vertex.kind();
    add(
        "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" rx=\"%d\" fill=\"%s\" stroke=\"%s\"%s/>",
        x,
        y,
        width(vertex),
        height(vertex),
        kind == Kind.SPECIES ? 8 : 0,
        kind.fill,
        kind.stroke,
        style(kind));
    for (int line = 0; line < vertex.lines().size(); line++) {
      add(
          "<text x=\"%.1f\" y=\"%.1f\" fill=\"%s\">%s</text>",
          x + width(vertex) / 2,
          y + (line + 1) * LINE + 1.5,
          kind == Kind.WASTE || (kind == Kind.REACTION && line > 0) ? "#555" : "#111",
          Markup.escape(vertex.lines().get(line)));
    }
  }

  private static String style(Kind kind) {
    return switch (kind) {
      case SPECIES -> " stroke-width=\"1.6\"";
      case REACTION -> "";
      case FOOD -> " stroke-dasharray=\"5 2\"";
      case WASTE -> " stroke-dasharray=\"2 2\"";
    };
  }

  /** Every route ends upright, so an arrow's head points up or down. */
  private void arrow(Edge edge, ElkEdge laidOut) {
    ElkEdgeSection route = laidOut.getSections().get(0);
    StringBuilder path =
        new StringBuilder(Words.format("M%.1f %.1f", route.getStartX(), route.getStartY()));
    double lastY = route.getStartY();
    for (ElkBendPoint bend : route.getBendPoints()) {
      path.append(Words.format("L%.1f %.1f", bend.getX(), bend.getY()));
      lastY = bend.getY();
    }
    double back = Math.copySign(ARROW, lastY - route.getEndY());
    double x = route.getEndX();
    double y = route.getEndY() + back;
    String colour = edge.kind().stroke;
    add(
        "<path d=\"%sL%.1f %.1f\" fill=\"none\" stroke=\"%s\"%s/>",
        path, x, y, colour, style(edge.kind()));
    add(
        "<path d=\"M%.1f %.1fh%.1fl%.1f %.1fz\" fill=\"%s\"/>",
        x - ARROW / 2, y, ARROW, -ARROW / 2, -back, colour);
    for (ElkLabel label : laidOut.getLabels()) {
      add(
          "<text x=\"%.1f\" y=\"%.1f\" font-size=\"11\" font-weight=\"bold\" text-anchor=\"start\" fill=\"%s\">%s</text>",
          label.getX(), label.getY() + LINE - 3, colour, label.getText());
    }
  }

  private void add(String pattern, Object... values) {
    svg.append(Words.format(pattern, values)).append('\n');
  }
}
