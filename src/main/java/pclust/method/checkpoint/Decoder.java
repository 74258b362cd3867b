package pclust.method.checkpoint;

import java.util.function.Supplier;
import pclust.core.comm.Exchange;

/**
 * Rebuilds a stage from its rows.
 *
 * @param rows takes each owned vertex's turn and row once, in any order
 * @param result called on all ranks, if all rows were intact
 */
record Decoder<T>(Exchange.ListReceiver rows, Supplier<T> result) {}
