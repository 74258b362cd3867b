package pclust.io.table;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PlainRowsTest {
  private static final String ODD = "0123456789....e-+a \t,;\"!\r\n";

  @ParameterizedTest
  @EnumSource(Separator.class)
  void takesThePlainLinesAtTheStartAndReadsTheirNumbers(Separator separator) {
    Random random = new Random(separator.character);
    int taken = 0;
    for (int round = 0; round < 400; round++) {
      int width = 2 + random.nextInt(4);
      String between = String.valueOf(separator.character);
      String ending = round % 2 == 0 ? "\n" : "\r\n";
      List<String> lines = new ArrayList<>();
      for (int line = 0; line < 20; line++) {
        List<String> fields = new ArrayList<>();
        while (fields.size() < width) {
          fields.add(field(random));
        }
        lines.add(String.join(between, fields) + ending);
      }
      String all = String.join("", lines);
      byte[] text = (all + " ".repeat(80)).getBytes(US_ASCII);
      PlainRows rows = new PlainRows(separator, width);
      int count = rows.split(text, 0, text.length - 8);
      String field = "[^\\x00-\"" + between + "]+";
      String plain = "(" + field + between + "){" + (width - 1) + "}" + field;
      String[] found = all.split(all.matches("(?s)[^\n]*\r\n.*") ? "\r\n" : "\n", -1);
      assertThat(found[count].matches(plain)).as("%s", found[count]).isFalse();
      for (int row = 0; row < count; row++) {
        assertThat(found[row]).matches(plain);
        String[] fields = found[row].split(between);
        for (int i = 0; i < width; i++) {
          assertThat(all.substring(rows.from(row, i), rows.to(row, i))).isEqualTo(fields[i]);
          assertThat(Double.valueOf(rows.number(row, i)))
              .isEqualTo(Double.valueOf(number(fields[i])));
        }
      }
      taken += count;
    }
    assertThat(taken).isGreaterThan(2000);
  }

  private static String field(Random random) {
    StringBuilder field = new StringBuilder();
    for (int length = random.nextInt(200) == 0 ? 0 : 1 + random.nextInt(10); length > 0; length--) {
      field.append(ODD.charAt(random.nextInt(random.nextInt(100) == 0 ? ODD.length() : 12)));
    }
    return field.toString();
  }

  private static double number(String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }
}
