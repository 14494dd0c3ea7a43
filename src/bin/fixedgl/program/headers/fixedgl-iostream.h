/* <iostream.h> and its kin, from before C++ had namespaces. */
#include <fstream>
#include <iomanip>
#include <iostream>
using namespace std;
