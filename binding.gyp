# package.json leaves this file out of the tarball and sets "gypfile": false, or every install would run node-gyp.
{
  "includes": ["native/addon.gypi"]
}
