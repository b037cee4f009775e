// npm run bench:plan: the joint plan beside HiGHS, or with --requests a draft's changes beside other requests.
await import(process.argv[2] === '--requests' ? './requests.js' : './joint.js');

export {};
