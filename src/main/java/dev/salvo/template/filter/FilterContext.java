package dev.salvo.template.filter;

import dev.salvo.system.UsageException;

/** What the filters for which {@link Filter#needsRun} holds get from the run. */
public interface FilterContext {
    /** For a template that is rendered apart from a live run. */
    FilterContext NONE = new FilterContext() {
        @Override
        public String evaluate(String expression, String value) {
            throw unavailable();
        }

        @Override
        public long taskCount() {
            throw unavailable();
        }

        @Override
        public int slotCount() {
            throw unavailable();
        }

        private UsageException unavailable() {
            return new UsageException("its text is known only while the run's tasks are made");
        }
    };

    String evaluate(String expression, String value);

    long taskCount();

    int slotCount();
}
