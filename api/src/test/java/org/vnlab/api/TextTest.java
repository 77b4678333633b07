package org.vnlab.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextTest {
  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void decodesWithAndWithoutAMark(String encoding) throws IOException {
    for (String mark : List.of("", "\uFEFF")) {
      StringWriter text = new StringWriter();
      Text.decode(new ByteArrayInputStream((mark + "phi: φ").getBytes(encoding))).transferTo(text);
      assertThat(text).hasToString("phi: φ");
    }
  }

  @Test
  void neverGuessesACodePage() {
    var latin = new ByteArrayInputStream("café au lait".getBytes(StandardCharsets.ISO_8859_1));
    assertThatThrownBy(() -> Text.decode(latin).transferTo(new StringWriter()))
        .isInstanceOf(CharacterCodingException.class);
  }

  @Property(seed = "5")
  void numbersReadBackExactly(@ForAll long bits) {
    double value = Double.longBitsToDouble(new SplittableRandom(bits).nextLong() & ~(1L << 52));
    assertThat(Double.parseDouble(Text.number(value))).isEqualTo(value);
  }

  @Test
  void formulasAreMadeInertAndNumbersLeftAlone() {
    assertThat(Stream.of("=1+1", "-2+cmd()", "@x", "-1e-5", "-inf", "a=b").map(Text::inertCell))
        .containsExactly("'=1+1", "'-2+cmd()", "'@x", "-1e-5", "-inf", "a=b");
  }
}
