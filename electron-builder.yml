appId: app.tautline.Tautline
copyright: © The Tautline authors
artifactName: ${productName}-${version}-${os}-${arch}.${ext}
directories:
  output: release
publish: null
extraMetadata:
  # A deb must name a home page. This reserved name stands in until the project has one.
  homepage: https://tautline.invalid

beforeBuild: ./build/skip-dependencies.js
files:
  - dist/{desktop,preload,renderer}/**
  - '!dist/*/{.sources,NOTICES.txt}'
  - from: node_modules/better-sqlite3
    to: node_modules/better-sqlite3
    filter: [package.json, lib/**, '!lib/{darwin,linux,linuxmusl,win32}-*.js']
asar:
  smartUnpack: false
# Neither a thread nor a native module can be loaded from inside the archive.
asarUnpack:
  - dist/desktop/{worker.js,package.json}
  - '**/*.node'
extraResources:
  - { from: build/icons/256x256.png, to: icon.png }
  - { from: LICENSE, to: licences/Tautline.txt }
  - { from: dist/desktop/NOTICES.txt, to: licences/libraries-of-the-planner.txt }
  - { from: dist/renderer/NOTICES.txt, to: licences/libraries-of-the-window.txt }
  - { from: node_modules/better-sqlite3/LICENSE, to: licences/better-sqlite3.txt }

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  # There are no cookies, and the key for them would make the system ask for its keychain.
  enableCookieEncryption: false
  # Setting fuses breaks the signature, and an unsigned app does not start on Apple silicon.
  resetAdHocDarwinSignature: true

fileAssociations:
  - ext: tautline
    name: Tautline project
    description: Tautline project
    mimeType: application/x-tautline
    role: Editor
    rank: Owner
  - ext: sm
    name: PSPLIB project
    description: PSPLIB project
    mimeType: application/x-psplib
    role: Viewer
    rank: Alternate

linux:
  target: [AppImage, deb]
  icon: build/icons
  category: Office;ProjectManagement
  synopsis: Critical chain project planner
  maintainer: The Tautline authors
  syncDesktopName: true
  files:
    - from: node_modules/better-sqlite3/prebuilds
      to: node_modules/better-sqlite3/prebuilds
      filter: linux-${arch}.node
toolsets:
  # The default runtime needs libfuse2, which Ubuntu no longer installs, and its menu entry passes --no-sandbox.
  appimage: 1.0.3

win:
  target: nsis
  icon: build/icon.ico
  files:
    - from: node_modules/better-sqlite3/prebuilds
      to: node_modules/better-sqlite3/prebuilds
      filter: win32-${arch}.node
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true
  # electron-builder supports file associations only in an installation for all users.
  perMachine: true

mac:
  target: { target: dmg, arch: [arm64, x64] }
  icon: build/icon.icns
  category: public.app-category.productivity
  files:
    - from: node_modules/better-sqlite3/prebuilds
      to: node_modules/better-sqlite3/prebuilds
      filter: darwin-${arch}.node
