/* Where the files that come with the program are, whether it is installed or in its build folder.
 */
#pragma once

typedef enum { PATH_LOCALE, PATH_SCHEMAS, PATH_MANUAL } DataPath;

char *data_path(DataPath which);
