package dev.espalier.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Tree;
import dev.espalier.formats.internal.svg.Svg;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class TreeDrawingTest {
  private static final Tree CROSSING =
      Tree.ofHeads(new int[] {2, 3, -1, 2}, List.of("a", "b", "root", "d"));

  /** Fails unless the drawing is well-formed XML. */
  private static List<Element> elements(String svg, String name) throws Exception {
    NodeList nodes =
        DocumentBuilderFactory.newDefaultNSInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(svg)))
            .getElementsByTagNameNS("http://www.w3.org/2000/svg", name);
    return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i)).toList();
  }

  private static Map<String, Integer> places(String svg, String axis) throws Exception {
    return elements(svg, "text").stream()
        .collect(Collectors.toMap(Element::getTextContent, text -> number(text, axis)));
  }

  private static int number(Element element, String attribute) {
    return Integer.parseInt(element.getAttribute(attribute));
  }

  @Test
  void markupInAWordOrALabelStaysText() throws Exception {
    Tree tree = CROSSING.withLabels(List.of("<b>", "&amp;", "%s", "]]>"));
    String svg = TreeDrawing.svg(List.of("</text>", "R&D", "a\u0001\uD800", "猫😀"), tree);
    assertThat(elements(svg, "text").stream().map(Element::getTextContent))
        .containsExactly("<b>", "&amp;", "%s", "]]>", "</text>", "R&D", "a\uFFFD\uFFFD", "猫😀");
  }

  @Test
  void arcsThatOverlapRunAtDifferentHeightsBelowTheRoot() throws Exception {
    Map<String, Integer> y = places(TreeDrawing.svg(List.of("1", "2", "3", "4"), CROSSING), "y");
    assertThat(Stream.of("root", "b", "a", "1").map(y::get)).isSorted().doesNotHaveDuplicates();
    assertThat(y.get("d")).isEqualTo(y.get("a"));
  }

  @Test
  void aPhraseStandsAboveTheMiddleOfItsChildren() throws Exception {
    Tree tree = new Tree.Builder().shift("D").shift("N").reduce(2, "NP").build();
    String svg = TreeDrawing.svg(List.of("the", "cat"), tree);
    Map<String, Integer> x = places(svg, "x");
    assertThat(x.get("NP")).isEqualTo((x.get("the") + x.get("cat")) / 2);
    assertThat(Stream.of("NP", "N", "cat").map(places(svg, "y")::get))
        .isSorted()
        .doesNotHaveDuplicates();
  }

  @Test
  void drawingsNeedNoStylesThatOnlyBrowsersKnow() throws Exception {
    String tree = TreeDrawing.svg(List.of("1", "2", "3", "4"), CROSSING);
    String map = HeatMap.svg(List.of("cat"), List.of("Katze"), new double[][] {{1}});
    assertThat(tree + map).doesNotContain("paint-order", "transform:");
    Element heading = elements(map, "g").get(0);
    assertThat(heading.getTextContent()).contains("Katze");
    assertThat(heading.getAttribute("transform")).isEqualTo("rotate(-90)");
  }

  @Test
  void everyTextLiesInsideThePicture() throws Exception {
    String svg = TreeDrawing.svg(List.of("antidisestablishment", "a", "b", "猫猫猫猫猫"), CROSSING);
    Element picture = elements(svg, "svg").get(0);
    assertThat(elements(svg, "text"))
        .hasSize(8)
        .allSatisfy(
            text -> {
              int half = Svg.width(text.getTextContent()) / 2;
              assertThat(number(text, "x")).isBetween(half, number(picture, "width") - half);
              assertThat(number(text, "y")).isBetween(14, number(picture, "height"));
            });
  }
}
