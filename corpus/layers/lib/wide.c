typedef long long wide;
