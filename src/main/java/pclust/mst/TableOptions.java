package pclust.mst;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import pclust.table.Separator;

/**
 * What the user has said about a table of numbers. What is null is detected in the file.
 *
 * @param skippedLines how many lines at the top are not part of the table
 * @param header whether its first row names the columns
 * @param ids whether its first column names the rows
 */
public record TableOptions(
    Charset encoding,
    @Nullable Separator separator,
    int skippedLines,
    boolean decimalComma,
    @Nullable Boolean header,
    @Nullable Boolean ids) {}
