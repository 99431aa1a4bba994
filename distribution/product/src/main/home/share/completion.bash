# Completion for bash and zsh, with the providers that are installed. Source this file with relmp2 on the PATH.
eval "$(relmp2 completion)"
