/* The commands. argv[0] is the command's name, and the result is
 * the exit status. */
#ifndef CW_CLI_COMMANDS_H
#define CW_CLI_COMMANDS_H

int cw_command_run(int argc, char **argv); /* also `check` */
int cw_command_new(int argc, char **argv);
int cw_command_plot(int argc, char **argv);
int cw_command_export(int argc, char **argv);

#endif
