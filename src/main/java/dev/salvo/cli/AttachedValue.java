package dev.salvo.cli;

import java.util.Map;
import java.util.Stack;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/** For an option whose value is optional, and so must follow an {@code =}: the next word is never it. Alone it is empty. */
final class AttachedValue implements IParameterPreprocessor {
    @Override
    @SuppressWarnings("JdkObsolete")
    public boolean preprocess(Stack<String> words, CommandSpec command, ArgSpec option, Map<String, Object> context) {
        option.setValue("=".equals(context.get("separator")) ? words.pop() : "");
        return true;
    }
}
