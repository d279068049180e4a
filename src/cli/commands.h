// The commands of `cubist`. Each gets its own name as argv[0], and returns the exit status.
#ifndef CB_CLI_COMMANDS_H
#define CB_CLI_COMMANDS_H

int cb_render_command(int argc, char **argv);
int cb_export_command(int argc, char **argv);
int cb_inspect_command(int argc, char **argv);
int cb_compare_command(int argc, char **argv);
int cb_check_command(int argc, char **argv);

#endif
