package org.relmp2.cli;

import java.util.Objects;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** Shell completion, which knows the providers that are installed. */
@Command(
        name = "completion",
        description = "Prints a completion script for bash and zsh.",
        footer = "  eval \"$(relmp2 completion)\"")
final class CompletionCommand extends Action {
    @Override
    void execute(Log log) {
        log.result(
                AutoComplete.bash("relmp2", Objects.requireNonNull(spec).root().commandLine()));
    }
}
