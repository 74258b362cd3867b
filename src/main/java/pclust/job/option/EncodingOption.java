package pclust.job.option;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** {@code --encoding}, for every command that reads text. {@link GraphOptions} includes it. */
public final class EncodingOption {
  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      converter = Converter.class,
      description =
          "The code page of inputs without a byte-order mark, such as windows-1251."
              + " Default: UTF-8.")
  private Charset encoding = UTF_8;

  public void set(Charset other) {
    encoding = other;
  }

  public Charset get() {
    return encoding;
  }

  static final class Converter implements ITypeConverter<Charset> {
    @Override
    public Charset convert(String name) {
      try {
        return Charset.forName(name);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(
            "the encoding "
                + name
                + " is not known; examples are utf-8, windows-1252, windows-1251, gbk and"
                + " shift_jis");
      }
    }
  }
}
