package dev.fissure.internal.cli.shell;

/**
 * One SQL statement without its semicolon, or one of the shell's own commands.
 *
 * @param line where it starts in its script, counted from 1
 */
record Input(String text, int line, boolean isDotCommand) {}
