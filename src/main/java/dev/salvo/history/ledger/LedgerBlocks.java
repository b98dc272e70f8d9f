package dev.salvo.history.ledger;

import java.util.function.LongFunction;

/**
 * A run's ledger, for reading its blocks in any order.
 *
 * @param entries gives the {@link LedgerEntries} of a block, from 0
 */
public record LedgerBlocks(long count, LongFunction<byte[]> entries) {}
