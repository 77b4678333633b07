package org.vnlab.plugins.readers.source;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.Set;

/**
 * Marks an option that only some files heed. With others it is refused, lest the user rely on it.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface AppliesTo {
  Readers value();

  /** The built-in readers that heed an option. Two tables in two files heed every option. */
  enum Readers {
    PAIRS,
    TABLES,
    TABLES_AND_EQUATIONS,
    WORKBOOKS;

    boolean include(String reader, boolean isWorkbook) {
      return switch (this) {
        case PAIRS -> reader.equals("supply-use");
        case TABLES -> Set.of("signed-matrix", "leontief", "supply-use").contains(reader);
        case TABLES_AND_EQUATIONS ->
            TABLES.include(reader, isWorkbook) || reader.equals("equation-table");
        case WORKBOOKS -> isWorkbook;
      };
    }
  }
}
