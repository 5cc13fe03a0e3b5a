typedef int unit;
