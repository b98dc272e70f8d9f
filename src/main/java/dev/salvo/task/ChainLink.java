package dev.salvo.task;

import java.util.function.BooleanSupplier;

/**
 * A task's membership of a chain: see {@code --chain-by}.
 *
 * @param chain the text that the chain's rows share. It may hold a secret, so it is never shown
 * @param isDone whether the task need not run. It may look at files that the chain's earlier tasks make, so it is asked
 *     only once they have ended, and by one thread at a time
 */
public record ChainLink(String chain, BooleanSupplier isDone) {}
