package org.vnlab.plugins.readers.equations;

import java.util.List;
import org.vnlab.plugins.readers.draft.FluxDirection;
import org.vnlab.plugins.readers.source.FaultList.FilePlace;

/**
 * An equation split into terms, before the whole file has told what they mean.
 *
 * @param compartment of a prefix such as {@code [c] :}, with its brackets; else empty
 */
record WrittenEquation(
    FilePlace place,
    String arrow,
    FluxDirection direction,
    String compartment,
    List<WrittenTerm> terms) {
  /**
   * A term.
   *
   * @param coefficient NaN where none stands apart from the name
   * @param doubt how else the text around it could be read
   */
  record WrittenTerm(boolean isOutput, double coefficient, String name, TermDoubt doubt) {
    boolean hasCoefficient() {
      return !Double.isNaN(coefficient);
    }
  }

  /** A reading of a term that only the rest of the file can confirm. */
  enum TermDoubt {
    NONE(""),
    /** It follows a plus without spaces, on a side whose other pluses have them: A + H+in. */
    AFTER_TIGHT_PLUS(
        "the + before {quoted} could be a charge inside a name; put spaces round it, or spell the name without it"),
    /** It stands before a plus and a space: NAD+ H2O. */
    BEFORE_LOOSE_PLUS(
        "the + after {quoted} could be a charge; put spaces round each + between terms"),
    /** It touches a long arrow: Cl-->X. */
    BEFORE_DASHES("the dash after {quoted} could be a charge; put a space before the arrow"),
    /** It follows a number and a raised dot: 2·OH. */
    AFTER_DOT("the dot before {quoted} could mark a radical; put a space after the coefficient");

    final String question;

    TermDoubt(String question) {
      this.question = question;
    }
  }
}
